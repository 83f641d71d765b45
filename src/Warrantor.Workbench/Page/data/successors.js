// Next month's files: those with the headers of the present ones take their place, and keep their settings.
import { ask } from '../common/dialog.js';
import { itemsOf, setItems } from '../common/settings.js';
import { button, h } from '../dom.js';
import { tell } from '../notice.js';
import { replaceInput, state } from '../state.js';
import { withFiles } from './analysis.js';
import { only } from './options.js';
import { previewOf } from './preview.js';

/** @import { DataInput, Files, Options, Study } from '../common/types.js' */

/** @typedef {{name: string, headers: Set<string>, rows: number}} Outline */

// A chart gains a column each month, and an export may gain or lose one.
const leastShareOfHeaders = 0.75;

// A file with fewer rows than this share of the old may hold only the latest month.
const leastShareOfRows = 0.8;

const replace = 'Replace the earlier';
const add = 'Add to the earlier';

/**
 * @param {Files} files
 * @param {Options} options
 * @returns {Promise<Outline[]>}
 */
async function outlinesOf(files, options) {
  const outlines = [];
  for (const [name, id] of Object.entries(files)) {
    const tables = (await previewOf({ [name]: id }, only(options, ['encoding', 'hidden'])))?.tables ?? [];
    const headers = tables.flatMap(({ columns }) => columns.map(({ header }) => header.toLowerCase()));
    outlines.push({ name, headers: new Set(headers), rows: tables.reduce((sum, { rows }) => sum + rows, 0) });
  }
  return outlines;
}

/**
 * @param {Outline} one
 * @param {Outline} other
 */
function areAlike(one, other) {
  const shared = [...one.headers].filter((header) => other.headers.has(header)).length;
  return shared > 0 && shared >= leastShareOfHeaders * Math.max(one.headers.size, other.headers.size);
}

/** @param {Outline[]} files */
const namesOf = (files) => files.map(({ name }) => name).join(' and ');

/**
 * @param {Outline[]} before
 * @param {Outline[]} dropped
 */
function replaceOrAdd(before, dropped) {
  const rowsLike = (/** @type {Outline[]} */ files, /** @type {Outline} */ file) =>
    files.filter((each) => areAlike(each, file)).reduce((sum, { rows }) => sum + rows, 0);
  const short = dropped.find((file) => rowsLike(dropped, file) < leastShareOfRows * rowsLike(before, file));
  if (!short) return replace;
  const [now, then] = [dropped, before].map((files) => rowsLike(files, short).toLocaleString('en'));
  const question = `${short.name} has ${now} rows, and the data like it have ${then}. Are these all the data, or only the latest?`;
  return ask('Replace the data, or add to them?', [h('p', {}, question)], [add, replace]);
}

/**
 * A role that is tied to a file goes to the file that takes its place.
 * @param {Options} options
 * @param {Outline[]} replaced
 * @param {Outline[]} dropped
 */
function handOnRoles(options, replaced, dropped) {
  const handedOn = (/** @type {string} */ choice) => {
    const old = replaced.find(({ name }) => choice.endsWith(`@${name}`));
    if (!old) return choice;
    const gap = (/** @type {Outline} */ file) => Math.abs(file.rows - old.rows);
    const [heir] = dropped.filter((file) => areAlike(file, old)).sort((one, other) => gap(one) - gap(other));
    return choice.slice(0, -old.name.length) + heir.name;
  };
  setItems(options, 'column', itemsOf(options, 'column').map(handedOn));
}

/**
 * Starts the movement from the last review, unless the user has chosen another day.
 * @param {DataInput} input
 * @param {string | null | undefined} end The last day of the new data.
 */
function roll(input, end) {
  const { options, reviewed } = input;
  if (!end || (options.since && options.since !== input.rolledFrom)) return;
  if (reviewed && end > reviewed.asOf) {
    Object.assign(options, { since: reviewed.asOf, opening: reviewed.reserve.toFixed(2) });
    input.rolledFrom = reviewed.asOf;
    input.rolledFor = reviewed.filters;
  } else if (input.rolledFrom && end <= input.rolledFrom) {
    delete options.since;
    delete options.opening;
  }
}

/**
 * Lets dropped files succeed the present data, if they are of the same kind.
 * @param {Files} files
 * @param {Study} study The one to show then.
 * @returns {Promise<boolean>} False if they are other data.
 */
export async function tookOver(files, study) {
  /** @type {DataInput | undefined} */
  const old = state.inputs.data;
  if (!old || old.isExample) return false;
  if (old.awaits) {
    replaceInput('data', withFiles(old.options, old.awaits, files), study.name);
    tell('The analysis now has its data.', undefined);
    return true;
  }

  const before = await outlinesOf(old.files, old.options);
  const dropped = await outlinesOf(files, old.options);
  const areKnown = dropped.every((file) => before.some((each) => areAlike(each, file)));

  // A lone file that cannot be read is waiting for its partner, whatever that one's headers.
  if (!areKnown || (before.length === 1 && !(await previewOf(old.files, old.options))?.is_read)) return false;
  const choice = await replaceOrAdd(before, dropped);
  if (!choice) return true;
  if (choice === add && dropped.some(({ name }) => name in old.files)) {
    throw new Error('A file to add has the name of one that is here already. Rename it.');
  }

  const replaced = choice === add ? [] : before.filter((each) => dropped.some((file) => areAlike(each, file)));
  const staying = before.filter((each) => !replaced.includes(each));
  const input = structuredClone(old);
  input.files = { ...Object.fromEntries(staying.map(({ name }) => [name, old.files[name]])), ...files };
  delete input.options.as_of;
  handOnRoles(input.options, replaced, dropped);
  roll(input, (await previewOf(input.files, input.options))?.as_of);

  const undo = replaceInput('data', input, study.name);
  const afresh = () => tell('The settings were cleared.', replaceInput('data', { files, options: {} }, study.name));
  const news = [
    replaced.length > 0 ? `${namesOf(dropped)} replaced ${namesOf(replaced)}.` : `Added ${namesOf(dropped)}.`,
    replaced.length > 0 && staying.length > 0 && `${namesOf(staying)} is as it was: drop its newer copy too.`,
    `The settings are kept${old.options.as_of ? ', but for the last day of the data' : ''}.`,
    input.options.since !== old.options.since && input.options.since && 'The movement starts from your last review.',
  ];
  tell([news.filter(Boolean).join(' '), ' ', button('Start afresh', afresh, { id: 'afresh' })], undo);
  return true;
}
