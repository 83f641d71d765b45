// Options that hold a list of settings, such as sold=Date or Status!=Rejected.

/** @import { Options } from './types.js' */

/**
 * @param {Options} options
 * @param {string} key
 */
export const itemsOf = (options, key) => [options[key] ?? []].flat();

/**
 * @param {Options} options
 * @param {string} key
 * @param {string[]} items
 */
export function setItems(options, key, items) {
  if (items.length > 0) options[key] = items;
  else delete options[key];
}

/** @param {string} setting */
export function partsOf(setting) {
  const [, subject = '', not = '', value = ''] = /^(.*?)(!?)=(.*)$/s.exec(setting) ?? [];
  return { subject: subject.trim(), excludes: not === '!', value: value.trim() };
}

/**
 * Names and values are matched whatever their case.
 * @param {string} one
 * @param {string} other
 */
export const isSame = (one, other) => one.toLowerCase() === other.toLowerCase();
