// Blocks whose fields depend on a choice.
import { block, field, itemsOf } from './blocks.js';
import { button, h, select } from './dom.js';
import { described, isBlock, row, stray, textBox } from './fields.js';

const pair = ['scale_1', 'shape_1', 'scale_2', 'shape_2'];
const parameters = {
  exponential: ['scale'], lognormal: ['mu', 'sigma'], fit: ['fit', 'model', 'warranty', 'time_unit', 'as_of'],
  'weibull-defective': ['scale', 'shape', 'fraction'], 'weibull-mixture': ['fraction', ...pair], 'weibull-bathtub': pair, combined: ['modes'],
};
const keysOf = choice => Object.hasOwn(parameters, choice) ? parameters[choice] : ['scale', 'shape'];

export function lifetime(schema, slot) {
  const value = slot.get() ?? {};
  const family = slot.child('distribution');
  const chosen = value.distribution ?? (Object.keys(value).length > 0 ? 'fit' : '');
  const choices = [...schema.properties.distribution.enum.map(name => [name, name]), ['fit', 'fitted to data']];
  const choose = choice => slot.reshape(choice === 'fit' ? { fit: [] }
    : { distribution: choice, ...Object.fromEntries(Object.entries(value).filter(([key]) => keysOf(choice).includes(key))) }, family.id);
  const shown = keysOf(chosen);
  const fields = block(schema, slot, { only: shown, without: ['distribution'] });
  return [row(family, schema.properties.distribution.description, select(choices, chosen, choose, described(family))), fields];
}

export function wordOrBlock(schema, slot) {
  const [word, mix] = schema.anyOf;
  const isMix = isBlock(slot.get());
  const choices = [...word.enum.map(name => [name, name]), ['mix', 'a mix']];
  const choice = select(choices, isMix ? 'mix' : slot.get() ?? word.enum[0], name => slot.reshape(name === 'mix' ? {} : name), described(slot));
  return [row(slot, schema.description, choice), isMix && h('div', { class: 'nested' }, block(mix, slot))];
}

export function wordOrNumber(schema, slot) {
  const [word] = schema.anyOf;
  const isNumber = slot.get() != null && !word.enum.includes(slot.get());
  const choices = [...word.enum.map(name => [name, name]), ['number', 'a number']];
  const choose = name => slot.reshape(name === 'number' ? '2' : name);
  const attributes = isNumber ? { 'aria-label': `${slot.label}: a word or a number` } : described(slot);
  return row(slot, schema.description, [select(choices, isNumber ? 'number' : slot.get() ?? schema.default, choose, attributes), isNumber && textBox({}, slot)]);
}

const arrangements = [['name', 'One part'], ['series', 'All of'], ['parallel', 'Any of'], ['of', 'At least']];

// A system's structure: a name, or an arrangement of more structures.
export function structure(schema, definition, slot) {
  const value = slot.get();
  const kind = isBlock(value) && arrangements.map(([key]) => key).find(key => key !== 'name' && key in value) || 'name';
  const parts = kind === 'name' ? [value || ''] : value[kind];
  if (!Array.isArray(parts)) return stray(slot);
  const choose = choice => slot.reshape(choice === 'name' ? parts.find(part => typeof part === 'string') ?? ''
    : choice === 'of' ? { at_least: '1', of: parts } : { [choice]: parts }, `${slot.id}--mode`);
  const isName = kind === 'name';
  const isItem = typeof slot.path.at(-1) === 'number';
  const controls = [
    select(arrangements, kind, choose, { id: `${slot.id}--mode`, 'aria-label': `${slot.label}: arrangement` }),
    isName && textBox({ type: 'string' }, isBlock(value) ? slot.child('name') : { ...slot, set: name => slot.set(name ?? '') }, described(slot)),
    (isItem || !slot.required) && button('Remove', () => slot.reshape(undefined), { class: 'quiet', 'aria-label': `Remove ${slot.label}` }),
  ];
  return [
    row(isName ? slot : { ...slot, labels: `${slot.id}--mode` }, schema.description, controls, isItem ? 'wide part' : 'wide'),
    !isName && h('div', { class: 'nested' },
      kind === 'of' && field(definition.properties.at_least, slot.child('at_least')),
      itemsOf(definition.properties[kind], slot.child(kind), 'part', '')),
  ];
}
