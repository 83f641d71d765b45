// The rows of one component in the table: its own cells, and a row for each action that its state allows.
import { button, h, select } from '../dom.js';
import { working } from './blank.js';

/** @import { Values } from '../common/types.js' */

/**
 * @typedef {object} Table What the rows need of their table.
 * @property {() => void} edited
 * @property {() => void} reshaped For a change that adds or removes cells.
 * @property {(component: Values, id: string) => HTMLElement | string} groupCell
 * @property {(component: Values) => void} remove
 */

const states = [
  [working, 'working'],
  ['1', 'failed'],
  ['0', 'propagated'],
];

const ownColumns = 6;

/**
 * An action starts from its component's state, and leaves it working.
 * @param {Values} component
 * @param {Values} [action]
 */
const fromItsState = ({ state }, action) => ({
  from: state,
  to: String(Math.max(Number(working), Number(state), Number(action?.to ?? 0))),
});

/**
 * @param {Values} component
 * @param {number} index
 * @param {Table} table
 */
export function rowsOf(component, index, table) {
  const key = `components.${index}`;

  /**
   * @param {string} path From the component.
   * @param {string} label
   * @param {string | undefined} value
   * @param {(text: string | undefined) => void} set
   */
  function cell(path, label, value, set) {
    const isText = path.endsWith('name');
    /** @type {HTMLInputElement} */
    const box = h('input', {
      type: 'text',
      id: `cell-${index}-${path.replaceAll('.', '-')}`,
      class: isText ? 'words' : 'number',
      value,
      placeholder: /(age|time|factor)$/.test(path) && '0',
      autocomplete: 'off',
      'data-key': `${key}.${path}`,
      'aria-label': `${label} of component ${index + 1}`,
    });
    box.addEventListener('input', () => {
      set(box.value.trim() || undefined);
      table.edited();
    });
    return h('td', {}, box);
  }

  /** @type {(block: Values, name: string) => (text: string | undefined) => void} */
  const setter = (block, name) => (text) => {
    if (text) block[name] = text;
    else delete block[name];
  };

  /** @type {Values[]} */
  const allowed = (component.actions ?? []).filter((/** @type {Values} */ each) => each.from === component.state);

  /** @param {string} state */
  function changeState(state) {
    component.state = state;
    const hasOwn = component.actions?.some((/** @type {Values} */ each) => each.from === state);
    for (const action of hasOwn ? [] : allowed) Object.assign(action, fromItsState(component, action));
    table.reshaped();
  }

  function ownCells() {
    const { lifetime } = component;
    const hasPair = ['weibull', 'gamma', 'loglogistic', 'gompertz'].includes(lifetime?.distribution);
    const ofLife = (/** @type {string} */ name) =>
      cell(`lifetime.${name}`, name, lifetime[name], setter(lifetime, name));
    const state = select(states, component.state ?? '', changeState, {
      id: `cell-${index}-state`,
      'aria-label': `State of component ${index + 1}`,
    });
    return [
      cell('name', 'Name', component.name, setter(component, 'name')),
      h('td', {}, table.groupCell(component, `cell-${index}-group`)),
      h('td', {}, state),
      cell('age', 'Age', component.age, setter(component, 'age')),
      hasPair
        ? ['scale', 'shape'].map(ofLife)
        : h('td', { colspan: 2, class: 'help' }, `${lifetime?.distribution ?? 'fitted'}: see the form`),
    ];
  }

  /**
   * An action is in the scenario only while something is typed in its row.
   * @param {Values} action
   */
  function actionCells(action) {
    const at = component.actions?.includes(action)
      ? component.actions.indexOf(action)
      : (component.actions?.length ?? 0);
    const set = (/** @type {string} */ name) => (/** @type {string | undefined} */ text) => {
      setter(action, name)(text);
      if (!component.replacement_cost) action.age_factor ??= '0';
      const others = (component.actions ?? []).filter((/** @type {Values} */ each) => each !== action);
      component.actions = action.name || action.cost || action.time ? others.toSpliced(at, 0, action) : others;
    };
    const labels = { name: 'Action', cost: 'Cost', time: 'Time', age_factor: 'Age factor' };
    return Object.entries(labels).map(([name, label]) => cell(`actions.${at}.${name}`, label, action[name], set(name)));
  }

  function addAction() {
    component.actions = [
      ...(component.actions ?? []),
      { name: 'another', ...fromItsState(component), age_factor: '0' },
    ];
    table.reshaped();
  }

  const tools = h(
    'td',
    { class: 'tools' },
    button('+', addAction, {
      class: 'quiet',
      id: `cell-${index}-add`,
      title: 'Another action',
      'aria-label': `Another action for component ${index + 1}`,
    }),
    button('×', () => table.remove(component), {
      class: 'quiet',
      id: `cell-${index}-remove`,
      title: 'Remove',
      'aria-label': `Remove component ${index + 1}`,
    }),
  );
  const [first = fromItsState(component), ...others] = allowed;
  return [
    h('tr', {}, ownCells(), actionCells(first), tools),
    others.map((action) => h('tr', { class: 'further' }, h('td', { colspan: ownColumns }), actionCells(action))),
  ];
}
