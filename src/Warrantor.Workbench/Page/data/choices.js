// What the roles and ticks above a preview's columns mean as options.
import { isSame, itemsOf, partsOf, setItems } from '../common/settings.js';

/** @import { Options } from '../common/types.js' */
/** @import { Column, Table } from './preview.js' */

/** @typedef {Table[]} Kind Tables that have the same columns and are read alike, such as two years' claims. */

export const noRole = 'attribute';

const unescapedComma = /(?<!\\),/;

/**
 * @param {Table[]} tables
 * @returns {Kind[]}
 */
export function kindsOf(tables) {
  const headersOf = (/** @type {Table} */ table) => table.columns.map((column) => column.header).join('\n');

  // If all have the same headers, only the user can tell the sales from the claims.
  const areAlike = new Set(tables.map(headersOf)).size === 1;
  const kindOf = (/** @type {Table} */ table) => `${table.read_as ?? (areAlike && table.source)}\n${headersOf(table)}`;
  return [...new Set(tables.map(kindOf))].map((kind) => tables.filter((table) => kindOf(table) === kind));
}

/**
 * The role that the user gave a column, if any.
 * @param {Options} options
 * @param {Kind} kind
 * @param {Column} column
 */
export function chosenRole(options, kind, column) {
  const choices = itemsOf(options, 'column').map(partsOf);
  const of = (/** @type {string} */ name) => choices.find(({ value }) => isSame(value, name))?.subject;
  return of(`${column.name}@${kind[0].name}`) ?? of(column.name);
}

/**
 * A header alone names its column in every table, and holds for next month's files too. So it is tied to a table only
 * where another table's column of that name is something else.
 * @param {Options} options
 * @param {{kinds: Kind[], kind: Kind, column: Column}} where
 * @param {string} role Empty leaves it to recognition.
 */
export function chooseRole(options, { kinds, kind, column }, role) {
  const before = chosenRole(options, kind, column) ?? column.role;
  const namesakes = kinds.flatMap((other) =>
    other
      .filter((_, at) => at === 0)
      .flatMap((table) => table.columns.filter(({ name }) => isSame(name, column.name)))
      .map((each) => ({
        kind: other,
        role: other === kind ? role : chosenRole(options, other, each),
      })),
  );
  const isShared = namesakes.every((each) => each.role === role);
  const added = isShared
    ? [role && `${role}=${column.name}`]
    : namesakes.flatMap((each) => each.kind.map((table) => each.role && `${each.role}=${column.name}@${table.name}`));

  const isOfColumn = (/** @type {string} */ name, /** @type {Column} */ each) =>
    [each.name, ...kinds.flat().map((table) => `${each.name}@${table.name}`)].some((own) => isSame(own, name));
  const isReplaced = (/** @type {string} */ choice) => {
    const { subject, value } = partsOf(choice);
    const isRival = subject === role && role !== noRole && kind[0].columns.some((each) => isOfColumn(value, each));
    return isOfColumn(value, column) || isRival || (value === '' && [role, before].includes(subject));
  };
  const kept = itemsOf(options, 'column').filter((choice) => !isReplaced(choice));
  setItems(options, 'column', [
    ...kept,
    ...added.filter((choice) => choice !== undefined && choice !== '').map(String),
  ]);
}

/**
 * @param {Options} options
 * @param {Column} column
 * @param {string} value
 */
export function isKept(options, column, value) {
  const filters = itemsOf(options, 'where').map(partsOf);
  const lists = (/** @type {string} */ values) =>
    values.split(unescapedComma).some((each) => isSame(each.replaceAll('\\,', ',').trim(), value));
  return filters.every((filter) => !isSame(filter.subject, column.name) || lists(filter.value) !== filter.excludes);
}

/**
 * @param {Options} options
 * @param {Column} column
 * @param {string[]} values
 */
export function leaveOut(options, column, values) {
  const others = itemsOf(options, 'where').filter((filter) => !isSame(partsOf(filter).subject, column.name));
  const filter = `${column.name}!=${values.map((value) => value.replaceAll(',', '\\,')).join(',')}`;
  setItems(options, 'where', values.length > 0 ? [...others, filter] : others);
}
