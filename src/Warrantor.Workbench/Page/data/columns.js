// A preview of the rows, with a role to pick above each column and ticks for the values that count.
import { catalogue } from '../api.js';
import { redraw } from '../common/redraw.js';
import { button, h } from '../dom.js';
import { chooseRole, chosenRole, isKept, kindsOf, leaveOut, noRole } from './choices.js';

/** @import { DataInput } from '../common/types.js' */
/** @import { Kind } from './choices.js' */
/** @import { Column, Preview } from './preview.js' */

/** @type {{role: string, label: string, group: string}[]} */
const roles = catalogue.roles;

const needs =
  'Say what each column holds. Sales need a date of sale and a serial number, or the units sold. Claims need a date of failure and a serial number, and for a reserve a cost.';

const check = 'Check each column’s role, and untick the rows that should not count, such as rejected claims.';

/** @param {number} count */
const counted = (count) => count.toLocaleString('en');

/**
 * @param {Column} column
 * @param {string | undefined} chosen
 */
function roleOptions(column, chosen) {
  const found = roles.find(({ role }) => role === column.role)?.label ?? column.role;
  const option = (/** @type {string} */ value, /** @type {string} */ label) =>
    h('option', { value, selected: value === (chosen ?? '') }, label);
  const groups = [...new Set(roles.map(({ group }) => group))].map((name) => {
    const options = roles.filter(({ group }) => group === name).map(({ role, label }) => option(role, label));
    return name ? h('optgroup', { label: name }, options) : options;
  });
  return [option('', chosen ? 'Automatic' : found ? `${found} (found)` : 'Choose…'), groups];
}

/**
 * A column's values in all the tables of a kind.
 * @param {Kind} kind
 * @param {number} at
 */
function valuesOf(kind, at) {
  /** @type {Map<string, {value: string, rows: number}>} */
  const totals = new Map();
  for (const { value, rows } of kind.flatMap((table) => table.columns[at].values)) {
    const known = totals.get(value.toLowerCase());
    totals.set(value.toLowerCase(), { value: known?.value ?? value, rows: rows + (known?.rows ?? 0) });
  }
  return [...totals.values()];
}

/**
 * @param {DataInput} input
 * @param {() => void} changed
 */
export function columnsPanel(input, changed) {
  const summary = h('span', { class: 'gist' });
  const body = h('div', { class: 'body' });
  /** @type {HTMLDetailsElement} */
  const element = h('details', { class: 'panel', id: 'columns', hidden: true });
  element.append(h('summary', {}, h('strong', {}, 'Columns and rows'), summary), body);

  /**
   * @param {{kinds: Kind[], kind: Kind, column: Column}} where
   * @param {string} id
   */
  function rolePicker(where, id) {
    const { kind, column } = where;
    const chosen = chosenRole(input.options, kind, column);
    const hasRole = (chosen ?? column.role ?? noRole) !== noRole;
    const label = `Role of ${column.header || column.name} in ${kind[0].source}`;
    /** @type {HTMLSelectElement} */
    const picker = h('select', { id, 'aria-label': label, class: hasRole && 'has-role' }, roleOptions(column, chosen));
    picker.addEventListener('change', () => {
      chooseRole(input.options, where, picker.value);
      changed();
    });
    return picker;
  }

  /**
   * @param {Kind} kind
   * @param {number} at
   * @param {string} id
   */
  function ticks(kind, at, id) {
    const column = kind[0].columns[at];
    const values = valuesOf(kind, at);
    const onchange = () => {
      const unticked = values.filter((_, index) => !boxes[index].checked).map(({ value }) => value);
      leaveOut(input.options, column, unticked);
      changed();
    };
    /** @type {HTMLInputElement[]} */
    const boxes = values.map(({ value }, index) =>
      h('input', {
        type: 'checkbox',
        id: `${id}-${index}`,
        value,
        checked: isKept(input.options, column, value),
        onchange,
      }),
    );
    const labels = values.map(({ value, rows }, index) =>
      h('label', {}, boxes[index], value || '(blank)', h('span', { class: 'help' }, counted(rows))),
    );
    return (
      values.length > 0 && h('fieldset', { class: 'ticks' }, h('legend', {}, column.header || column.name), labels)
    );
  }

  /**
   * @param {Kind[]} kinds
   * @param {number} number
   */
  function tableOf(kinds, number) {
    const kind = kinds[number];
    const { columns, read_as, lacks_header } = kind[0];
    const sources = kind.map(({ source }) => source).join(', ');
    const rows = counted(kind.reduce((sum, table) => sum + table.rows, 0));
    const pickers = columns.map((column, at) =>
      h('td', {}, rolePicker({ kinds, kind, column }, `role-${number}-${at}`)),
    );
    const headers = columns.map((column) => h('th', { scope: 'col' }, column.header || column.name));
    const lines = columns[0].cells.map((_, row) =>
      h(
        'tr',
        {},
        columns.map(({ cells }) => h('td', {}, cells[row])),
      ),
    );
    const grid = h('table', {}, h('thead', {}, h('tr', {}, pickers), h('tr', {}, headers)), h('tbody', {}, lines));
    const filters = columns.map((_, at) => ticks(kind, at, `keep-${number}-${at}`)).filter(Boolean);
    return [
      h('h2', {}, sources, h('span', { class: 'help' }, `${rows} rows${read_as ? `, read as ${read_as}` : ''}`)),
      lacks_header && h('p', { class: 'caution' }, 'The first row looks like data. Add a row of headers to the file.'),
      h('div', { class: 'sideways' }, grid),
      filters.length > 0 && [h('p', { class: 'help' }, 'Only rows with a ticked value count.'), filters],
    ];
  }

  function fold() {
    element.open = false;
    element.querySelector('summary')?.focus();
  }

  /** @param {Preview | undefined} preview */
  function show(preview) {
    element.hidden = !preview;
    if (!preview) return;
    const kinds = kindsOf(preview.tables.filter(({ columns }) => columns.length > 0));
    const isRecognised = kinds.some(([table]) => table.read_as);

    // The server's renderer has escaped all users' text.
    const accounts = h('div', { class: 'report accounts', id: 'reconciliation' });
    accounts.innerHTML = preview.reconciliation;
    summary.textContent = preview.is_read ? `${preview.kept} count.` : 'The files cannot be read yet.';
    element.open ||= !isRecognised;
    redraw(
      body,
      h(
        'div',
        { class: 'heading' },
        h('p', {}, preview.is_read ? check : needs),
        preview.is_read && button('See the answer', fold, { class: 'primary', id: 'columns-done' }),
      ),
      kinds.map((_, number) => tableOf(kinds, number)),
      accounts,
    );
  }

  return { element, show };
}
