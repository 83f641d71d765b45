// Shows a chart's values under the pointer, and from the keyboard. A saved report holds this script whole.

/** @typedef {{x: number, y: number, lines: string[]}} Reading A place, in shares of its chart's size, and its values. */

const charts = '[data-readings], [data-across]';
const gapToPoint = 12;

const tip = Object.assign(document.createElement('div'), { className: 'tip', role: 'status' });
const marker = Object.assign(document.createElement('div'), { className: 'marker' });

/** @type {{chart: Element, at: number} | undefined} */
let shown;

/** @param {EventTarget | null} target */
const chartOf = (target) => (target instanceof Element ? target.closest(charts) : null);

/** @param {Element} chart */
const cellsOf = (chart) => [...chart.querySelectorAll('td')].filter((cell) => cell.dataset.value);

/**
 * @param {Element} chart
 * @returns {Reading[]}
 */
const readingsOf = (chart) => JSON.parse(chart.getAttribute('data-readings') ?? '[]');

/**
 * @param {Element} map
 * @param {HTMLTableCellElement} cell
 * @returns {Reading}
 */
function readingOfCell(map, cell) {
  const whole = map.getBoundingClientRect();
  const own = cell.getBoundingClientRect();
  const column = map.querySelector('thead tr:last-child')?.children[cell.cellIndex];
  return {
    x: (own.left + own.width / 2 - whole.left) / whole.width,
    y: (own.top + own.height / 2 - whole.top) / whole.height,
    lines: [
      cell.dataset.value ?? '',
      `${map.getAttribute('data-down')}: ${cell.parentElement?.firstElementChild?.textContent}`,
      `${map.getAttribute('data-across')}: ${column?.textContent}`,
    ],
  };
}

/** @param {string} line */
const lineOf = (line) => Object.assign(document.createElement('div'), { textContent: line });

/**
 * @param {Element} chart
 * @param {number} at
 */
function show(chart, at) {
  const cell = cellsOf(chart)[at];
  const reading = cell ? readingOfCell(chart, cell) : readingsOf(chart)[at];
  const figure = chart.closest('figure');
  if (!reading || !figure) return;
  shown = { chart, at };
  if (tip.parentElement !== figure) figure.append(marker, tip);
  tip.replaceChildren(...reading.lines.map(lineOf));

  const outer = figure.getBoundingClientRect();
  const inner = chart.getBoundingClientRect();
  const left = inner.left - outer.left + reading.x * inner.width;
  const top = inner.top - outer.top + reading.y * inner.height;
  const beside = left < outer.width / 2 ? left + gapToPoint : left - gapToPoint - tip.offsetWidth;
  marker.hidden = Boolean(cell);
  marker.style.translate = `${left}px ${top}px`;
  tip.style.translate = `${Math.max(0, beside)}px ${Math.max(0, top - tip.offsetHeight / 2)}px`;
}

function hide() {
  shown = undefined;
  tip.remove();
  marker.remove();
}

/**
 * The cell under the pointer, or the reading that is nearest to it.
 * @param {Element} chart
 * @param {PointerEvent} event
 */
function pointedAt(chart, event) {
  if (event.target instanceof HTMLTableCellElement) return cellsOf(chart).indexOf(event.target);
  const box = chart.getBoundingClientRect();
  const distances = readingsOf(chart).map(({ x }) => Math.abs(box.left + x * box.width - event.clientX));
  return distances.indexOf(Math.min(...distances));
}

/**
 * Where a key leads, or undefined if it is not one of the chart's.
 * @param {Element} chart
 * @param {string} key
 * @param {number} from
 */
function movedBy(chart, key, from) {
  const last = (cellsOf(chart).length || readingsOf(chart).length) - 1;
  const row = chart.querySelectorAll('tbody tr:first-child td').length;
  /** @type {Record<string, number>} */
  const steps = { ArrowLeft: -1, ArrowRight: 1, Home: -last, End: last, ...(row && { ArrowUp: -row, ArrowDown: row }) };
  return key in steps ? Math.min(last, Math.max(0, from + steps[key])) : undefined;
}

/** @param {PointerEvent} event */
function follow(event) {
  const chart = chartOf(event.target);
  if (chart) show(chart, pointedAt(chart, event));
  else if (shown?.chart !== document.activeElement) hide();
}

addEventListener('pointermove', follow);
addEventListener('pointerdown', follow);
addEventListener('focusout', hide);
addEventListener('resize', hide);
addEventListener('focusin', (event) => {
  const chart = chartOf(event.target);
  if (chart && shown?.chart !== chart) show(chart, 0);
});
addEventListener('keydown', (event) => {
  const chart = chartOf(event.target);
  const to = chart ? movedBy(chart, event.key, shown?.chart === chart ? shown.at : 0) : undefined;
  if (event.key === 'Escape') hide();
  if (!chart || to === undefined) return;
  event.preventDefault();
  cellsOf(chart)[to]?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  show(chart, to);
});
