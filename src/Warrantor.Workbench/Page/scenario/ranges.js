// Rows that each name an input and a range for it: a sweep, or the uncertain inputs.
import { redraw } from '../common/redraw.js';
import { button, h, select } from '../dom.js';
import { amountOf, figuresOf } from './figures.js';

/** @import { Range, ScenarioInput } from '../common/types.js' */
/** @import { Figure } from './figures.js' */

// A new range reaches this share of the input's value either way, in so many steps.
const reach = 0.2;
const steps = 4;

const kinds = {
  sweep: {
    title: 'Sweep an input',
    help: 'Runs the study for each value. Two inputs make a grid.',
    ends: /** @type {const} */ (['from', 'to', 'step']),
    offers: (/** @type {Figure} */ { value, key }) => !value.fit && !/\.(min|max)$/.test(key),
  },
  uncertain: {
    title: 'Uncertain inputs',
    help: 'Give a range for each figure that you doubt, to see how firm the advice is and what is worth learning.',
    ends: /** @type {const} */ (['from', 'to']),
    offers: (/** @type {Figure} */ { value, key }) => !value.min && !key.startsWith('decisions.'),
  },
};

/**
 * @param {Figure} figure
 * @returns {Range}
 */
function rangeAbout({ key, value }) {
  if (value.fit) return { key, from: '', to: '' };
  const { number, suffix } = amountOf(value.min ?? value) ?? { number: 0, suffix: '' };
  const isWhole = Number.isInteger(number) && number * reach >= 1 && !suffix;
  const width = value.min ? Number(value.max) - number : 2 * reach * Math.abs(number) || 1;
  const step = isWhole ? Math.max(1, Math.round(width / steps)) : width / steps;
  const from = value.min || number === 0 ? number : number - (step * steps) / 2;
  const to = Math.min(from + step * steps, number > 0 && number < 1 ? 1 : Number.MAX_VALUE);
  const written = (/** @type {number} */ amount) => `${Number(amount.toPrecision(6))}${suffix}`;
  return { key, from: written(from), to: written(to), step: written(step) };
}

/**
 * The ranges as the option takes them. A fitted lifetime has none, since it is drawn from its fit.
 * @param {ScenarioInput} input
 * @param {keyof typeof kinds} kind
 */
export const rangeOptions = (input, kind) =>
  (input[kind] ?? []).map((range) =>
    range.from || range.to ? `${range.key}=${kinds[kind].ends.map((end) => range[end]).join(':')}` : range.key,
  );

/**
 * @param {ScenarioInput} input
 * @param {keyof typeof kinds} kind
 * @param {() => void} changed
 */
export function rangesPanel(input, kind, changed) {
  const { title, help, ends, offers } = kinds[kind];
  const body = h('div', { class: 'body' });
  const element = h(
    'details',
    { class: 'group', id: kind, open: Boolean(input[kind]?.length) },
    h('summary', {}, title),
    body,
  );
  const offered = () => figuresOf(input.value).filter(offers);

  /** @param {Range[]} ranges */
  function put(ranges) {
    input[kind] = ranges;
    draw();
    changed();
  }

  /**
   * @param {Range} range
   * @param {number} at
   */
  function rowOf(range, at) {
    const figure = offered().find(({ key }) => key === range.key);
    const name = figure?.label ?? range.key;
    const boxes = ends.map((end) => {
      /** @type {HTMLInputElement} */
      const box = h('input', {
        type: 'text',
        class: 'number',
        id: `${kind}-${at}-${end}`,
        value: range[end],
        'aria-label': `${name}: ${end}`,
      });
      box.addEventListener('input', () => {
        range[end] = box.value.trim();
        changed();
      });
      return h('label', {}, end, box);
    });
    const remove = () => put((input[kind] ?? []).filter((other) => other !== range));
    const heading = h(
      'div',
      { class: 'heading' },
      name,
      button('Remove', remove, { class: 'quiet', 'aria-label': `Remove the range of ${name}` }),
    );
    return h(
      'div',
      { class: 'range-row' },
      heading,
      h('div', { class: 'ends' }, figure?.value.fit ? 'Drawn from its fit.' : boxes),
    );
  }

  function draw() {
    const ranges = input[kind] ?? [];
    const left = offered().filter(({ key }) => !ranges.some((range) => range.key === key));
    const add = (/** @type {string} */ chosen) =>
      put([
        ...ranges,
        ...offered()
          .filter(({ key }) => key === chosen)
          .map(rangeAbout),
      ]);
    const choices = [['', 'Add an input…'], ...left.map(({ key, label }) => [key, label])];
    const adder = select(choices, '', add, { id: `${kind}-add`, 'aria-label': `${title}: add an input` });
    redraw(body, h('p', { class: 'help' }, help), ranges.map(rowOf), adder);
  }

  // Its list of inputs follows the scenario, but must not be drawn again under the user's hands.
  const refresh = () => element.contains(document.activeElement) || draw();
  draw();
  return { element, refresh };
}
