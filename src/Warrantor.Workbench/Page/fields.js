// Fields that hold one value, or one line of values.
import { button, h, select } from './dom.js';

export const isBlock = value => value !== null && typeof value === 'object' && !Array.isArray(value);

export const row = (slot, help, controls, layout = '') => h('div', { class: `field ${layout}`, id: `${slot.id}--box`, 'data-key': slot.key },
  h('label', { for: slot.labels ?? slot.id }, slot.label),
  h('div', { class: 'control' }, controls),
  h('p', { class: 'help', id: `${slot.id}--help` }, help),
  h('div', { class: 'error', id: `${slot.id}--error` }));

export const described = (slot, by = slot) => ({ id: slot.id, 'aria-describedby': `${by.id}--error ${by.id}--help` });

// Numbers are typed as text, so that the study's own message meets a mistake and no locale changes its meaning.
export const textBox = (schema, slot, attributes = {}) => h('input', {
  type: 'text', value: slot.get(), autocomplete: 'off', spellcheck: 'false', class: schema.type === 'string' ? null : 'number',
  placeholder: schema.default, 'aria-required': slot.required && 'true', ...described(slot), ...attributes,
  oninput: ({ target }) => slot.set(target.value.trim() || (typeof slot.path.at(-1) === 'number' ? '' : undefined)),
});

export function scalar(schema, slot) {
  if (schema.enum) {
    const choices = schema.enum.map(choice => [choice, choice]);
    const choose = choice => slot.set(choice || undefined);
    return row(slot, schema.description, select(schema.default ? choices : [['', 'automatic'], ...choices], slot.get() ?? schema.default ?? '', choose, described(slot)));
  }
  if (schema.type === 'boolean') {
    const checked = /^(true|yes)$/i.test(slot.get() ?? schema.default);
    const onchange = ({ target }) => slot.set(target.checked === schema.default ? undefined : String(target.checked));
    return row(slot, schema.description, h('input', { type: 'checkbox', checked, onchange, ...described(slot) }));
  }
  return row(slot, schema.description, textBox(schema, slot));
}

// Names go one to a line. Numbers need a space after each comma, so that 1,200 is never taken for two of them.
export function words(schema, slot, areNumbers) {
  const items = [slot.get() ?? []].flat();
  const area = h('textarea', {
    rows: 2, spellcheck: 'false', placeholder: areNumbers ? 'Numbers, with a comma and a space between them' : 'One on each line', ...described(slot),
    oninput() {
      const typed = area.value.split(areNumbers ? /[,;]?(?:\s+|$)/ : '\n').map(item => item.trim()).filter(Boolean);
      slot.set(typed.length > 0 ? typed : undefined);
    },
  }, items.join(areNumbers ? ', ' : '\n'));
  return row(slot, schema.description, area, 'wide');
}

export function numberOrRange(schema, slot) {
  const value = slot.get();
  const isRange = isBlock(value);
  const mode = select([['fixed', 'Fixed at'], ['range', 'Best from']], isRange ? 'range' : 'fixed',
    choice => slot.reshape(choice === 'range' ? (value ? { min: value, max: value } : {}) : value.min, `${slot.id}--mode`),
    { id: `${slot.id}--mode`, 'aria-label': `${slot.label}: fixed, or the best in a range` });
  const end = (name, attributes) => textBox({}, slot.child(name), { ...described(slot.child(name), slot), 'aria-label': `${slot.label}: ${name}imum`, ...attributes });
  return row(slot, schema.description, [mode, isRange ? [end('min', { id: slot.id }), 'to', end('max')] : textBox({}, slot)], 'wide range');
}

// A key that the schema does not have, or a value of the wrong shape.
export const stray = slot => row(slot, 'The form cannot show this. Correct it in the YAML, or remove it.',
  button('Remove', () => slot.reshape(undefined), { class: 'quiet', ...described(slot), 'aria-label': `Remove ${slot.label}` }));
