// Chooses the field for each part of a JSON Schema, and lays out blocks and lists.
import { button, fill, h, titled } from './dom.js';
import { isBlock, numberOrRange, row, scalar, stray, words } from './fields.js';
import { lifetime, structure, wordOrBlock, wordOrNumber } from './variants.js';

const header = ['$schema', 'version', 'kind', 'from_example'];
const isWords = value => [value ?? []].flat().every(item => typeof item !== 'object');

export function field(schema, slot) {
  if (schema.$ref?.endsWith('LifetimeBlock')) return field(slot.definitions.LifetimeBlock, slot);
  const value = slot.get();
  const [short, long, byName] = schema.anyOf ?? [];
  if (byName && isBlock(value)) return group(slot, () => named(byName, slot), schema.description);
  if (long?.type === 'array' || schema.items?.type === 'number') return isWords(value) ? words(schema, slot, !long || short.type === 'number') : stray(slot);
  if (schema.items && schema.type.includes('string') && typeof value === 'string') return scalar({ ...schema, type: 'string' }, slot);
  if (schema.items) return value == null || Array.isArray(value) ? list(schema, slot) : stray(slot);
  if (Array.isArray(value)) return stray(slot);
  if (long?.$ref) return structure(schema, slot.definitions[long.$ref.split('/').pop()], slot);
  if (long?.type === 'integer') return wordOrNumber(schema, slot);
  if (long) return short.enum ? wordOrBlock(schema, slot) : numberOrRange(schema, slot);
  if (schema.type !== 'object') return isBlock(value) ? stray(slot) : scalar(schema, slot);
  if (typeof value === 'string') return stray(slot);
  const isLifetime = schema.properties?.fit;
  if (value == null && !slot.required) return absent(schema, slot, isLifetime ? { distribution: 'weibull' } : {});
  return group(slot, () => isLifetime ? lifetime(schema, slot) : schema.properties ? block(schema, slot) : named(schema, slot), schema.description);
}

// The fields of a block: all of them, or some and whichever others have values.
export function block(schema, slot, { only, without = header } = {}) {
  const given = Object.keys(slot.get() ?? {});
  const keys = Object.keys(schema.properties).filter(key => !without.includes(key) && (!only || only.includes(key) || given.includes(key)));
  const unknown = schema.additionalProperties === false ? given.filter(key => !Object.hasOwn(schema.properties, key)) : [];
  return [
    keys.map(key => field(schema.properties[key], slot.child(key, schema.properties[key].title ?? titled(key), schema.required?.includes(key)))),
    unknown.map(key => stray(slot.child(key, key))),
  ];
}

// A block that folds. Its fields may be a function, which is called only once it is open: a plant has thousands of components.
export function group(slot, fields, help) {
  const isItem = typeof slot.path.at(-1) === 'number';
  const body = h('div', { class: 'body' });
  const removable = !slot.isSection && (isItem || !slot.required);
  const box = h('details', { class: isItem ? 'group item' : 'group', id: `${slot.id}--box`, 'data-key': !slot.isSection && slot.key },
    h('summary', {}, slot.label), h('div', { class: 'error' }), body);
  const build = () => body.hasChildNodes() || fill(body,
    (help || removable) && h('div', { class: 'about' }, h('p', { class: 'help' }, help),
      removable && button('Remove', () => slot.reshape(undefined), { class: 'quiet', id: `${slot.id}--remove`, 'aria-label': `Remove ${slot.label}` })),
    typeof fields === 'function' ? fields() : fields);
  box.expand = () => {
    box.open = true;
    build();
  };
  box.addEventListener('toggle', () => {
    slot.opened.set(slot.id, box.open);
    if (box.open) build();
  });
  if (slot.isSection) build();
  if (slot.opened.get(slot.id) ?? slot.startsOpen ?? !isItem) box.expand();
  return box;
}

const absent = (schema, slot, blank) => row(slot, schema.description,
  button('Add', () => slot.reshape(blank), { id: slot.id, 'aria-label': `Add ${slot.label}` }), 'absent');

function list(schema, slot) {
  const items = slot.get();
  const noun = slot.path.at(-1).replace(/s$/, '');
  if (items == null && !slot.required) {
    slot.opened.set(slot.child(0, noun).id, true);
    return absent(schema, slot, [{}]);
  }
  return group(slot, () => itemsOf(schema, slot, noun, {}), schema.description);
}

export function itemsOf(schema, slot, noun, blank) {
  const items = slot.get() ?? [];
  const at = index => slot.child(index, typeof items[index]?.name === 'string' ? items[index].name : `${titled(noun)} ${index + 1}`, true);
  function add() {
    slot.opened.set(at(items.length).id, true);
    at(items.length).reshape(structuredClone(blank));
  }
  return [items.map((_, index) => field(schema.items, at(index))), button(`Add ${noun}`, add, { class: 'add', id: `${slot.id}--add` })];
}

// A block whose keys the user names.
function named(schema, slot) {
  const name = h('input', { type: 'text', 'aria-label': `A new name in ${slot.label}`, placeholder: 'New name', onkeydown: event => event.key === 'Enter' && add() });
  function add() {
    const key = name.value.trim();
    if (key && !(key in (slot.get() ?? {}))) slot.child(key).reshape('');
    else name.focus();
  }
  return [Object.keys(slot.get() ?? {}).map(key => field(schema.additionalProperties, slot.child(key, key))), h('div', { class: 'new' }, name, button('Add', add))];
}
