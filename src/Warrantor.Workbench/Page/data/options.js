// The options of the studies of field data, with those that matter most first.
import { studyNamed } from '../api.js';

/** @import { Options, Study, Values } from '../common/types.js' */

/** @typedef {[string, Values]} Option Its key and its schema. */

const leading = ['warranty', 'cover', 'as_of', 'cost', 'usage_limit', 'discount_rate', 'since', 'opening', 'currency'];
const leadingInFit = ['warranty', 'model', 'at', 'as_of'];

/**
 * @param {Option[][]} schemas A study's own options, then those of reading, then the rest.
 * @returns {[string, Option[]][]}
 */
export function optionGroups(schemas) {
  const all = [...new Map(schemas.toReversed().flat())];
  const first = all.some(([key]) => key === 'at') ? leadingInFit : leading;
  const reading = schemas[1].filter(([key]) => !first.includes(key));
  const placed = [...first, ...reading.map(([key]) => key)];
  const others = [...new Map(schemas.flat()).keys()].filter((key) => !placed.includes(key));
  const named = (/** @type {string[]} */ keys) => keys.flatMap((key) => all.filter(([each]) => each === key));
  return [
    ['Options', named(first)],
    ['More options', named(others)],
    ['Reading the files', reading],
  ];
}

/**
 * The keys that a study takes.
 * @param {Study} study
 */
export const optionKeys = (study) => study.options.flatMap((schema) => Object.keys(schema.properties));

/**
 * @param {Options} options
 * @param {string[]} keys
 * @returns {Options}
 */
export const only = (options, keys) =>
  Object.fromEntries(Object.entries(options).filter(([key]) => keys.includes(key)));

/**
 * Those that bear on how the files are read.
 * @param {Options} options
 */
export const ofReading = (options) => only(options, Object.keys(studyNamed('review').options[1].properties));
