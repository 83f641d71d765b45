// What comes first in the page.

/** @import { Study, Values } from '../common/types.js' */

// From the month's data to decisions.
const studies = ['review', 'monitor', 'forecast', 'fit', 'price', 'plan', 'resale', 'maintain'];

/** @type {Record<string, string[]>} */
const leading = {
  plan: ['decisions', 'demand', 'unit_cost', 'time_unit', 'lifetime', 'repairs'],
  price: ['time_unit', 'warranty', 'repair_cost', 'lifetime'],
  resale: ['time_unit', 'age', 'decisions'],
  maintain: ['time_unit', 'mission', 'goal', 'break'],
};

/**
 * @template T
 * @param {T[]} items
 * @param {string[]} first
 * @param {(item: T) => string} nameOf
 */
function inOrder(items, first, nameOf) {
  const placeOf = (/** @type {T} */ item) => [...first, nameOf(item)].indexOf(nameOf(item));
  return items.toSorted((one, other) => placeOf(one) - placeOf(other));
}

/** @param {Study[]} all */
export const inOrderOfWork = (all) => inOrder(all, studies, ({ name }) => name);

/**
 * A scenario's schema, with its decisions and the inputs that matter most at the top.
 * @param {Study} study
 * @returns {Values}
 */
export function leadingFirst({ name, scenario }) {
  const properties = inOrder(Object.entries(scenario?.properties), leading[name] ?? [], ([key]) => key);
  return { ...scenario, properties: Object.fromEntries(properties) };
}
