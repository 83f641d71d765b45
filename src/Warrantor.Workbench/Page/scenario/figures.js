// The numbers in a scenario's values.
import { titled } from '../dom.js';

/** @import { Values } from '../common/types.js' */

/**
 * @typedef {object} Figure
 * @property {string} key Its dotted path, by name where an item has one.
 * @property {string} path The same by position, as the form knows it.
 * @property {string} label
 * @property {any} value Text, or a block for a range or a fitted lifetime.
 */

// The numbers under these keys name something, and are no amounts.
const codes = ['version', 'from_example', 'kijima', 'state', 'from', 'to', 'name', 'structure', 'blocks', 'depends_on'];

/**
 * A number and what follows it, as in 5%/year. Undefined for other text.
 * @param {unknown} text
 */
export function amountOf(text) {
  const [, digits, suffix] = /^(-?[\d.]+(?:e[-+]?\d+)?)\s*(%.*|\/.*|)$/i.exec(String(text)) ?? [];
  return Number.isFinite(Number(digits)) ? { number: Number(digits), suffix } : undefined;
}

/**
 * @param {any} value
 * @param {{key: string, path: string, label: string}[]} steps
 * @returns {Figure[]}
 */
function within(value, steps) {
  const joined = (/** @type {'key' | 'path' | 'label'} */ part, /** @type {string} */ mark) =>
    steps.map((step) => step[part]).join(mark);
  const own = { key: joined('key', '.'), path: joined('path', '.'), label: titled(joined('label', ' › ')), value };
  if (typeof value !== 'object' || value === null) return amountOf(value) ? [own] : [];
  if ('fit' in value) return [own];
  const inside = Object.entries(value).flatMap(([step, each]) => {
    const name = Array.isArray(value) && typeof each?.name === 'string' && !each.name.includes('.') && each.name;
    const label = name || (Array.isArray(value) ? String(Number(step) + 1) : step);
    return codes.includes(step) ? [] : within(each, [...steps, { key: name || step, path: step, label }]);
  });
  return 'min' in value && 'max' in value ? [own, ...inside] : inside;
}

/** @param {Values} scenario */
export const figuresOf = (scenario) => within(scenario, []);
