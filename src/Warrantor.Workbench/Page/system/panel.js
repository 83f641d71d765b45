// A system's components as a table to type or paste into.
import { redraw } from '../common/redraw.js';
import { button, h, select } from '../dom.js';
import { guarded, tell } from '../notice.js';
import { blankComponent } from './blank.js';
import { nameKeeper, replaceName } from './names.js';
import { headers, paste } from './pasting.js';
import { rowsOf } from './rows.js';
import { place, putStages, stagesOf } from './stages.js';

/** @import { Problem, ScenarioInput, Values } from '../common/types.js' */
/** @import { Editor } from '../scenario/panels.js' */

// A larger system is kept in a file, or in the YAML.
const mostComponents = 200;

const timed = ['Age', 'Scale', 'Time'];
const guide =
  'Components in one group stand in for each other, and all the others are needed. Scale and shape are those of the lifetime, a Weibull unless the form says otherwise. An action leaves the age times its factor: 0 renews.';

/** @param {any} components */
const fitTable = (components) =>
  Array.isArray(components) &&
  components.length <= mostComponents &&
  components.every((each) => typeof each === 'object' && each !== null && Array.isArray(each.actions ?? []));

/**
 * @param {ScenarioInput} input
 * @param {Editor} editor
 */
export function systemPanel(input, editor) {
  const names = nameKeeper(() => input.value);
  const gist = h('span', { class: 'gist' });
  const grid = h('div', { class: 'sideways' });
  const needs = h('div', { class: 'needed' });
  const well = h('textarea', {
    id: 'paste',
    rows: 1,
    'aria-label': 'Paste rows from a spreadsheet',
    placeholder: 'Paste rows from a spreadsheet here, with these columns',
  });
  const actions = h('div', { class: 'new' }, button('Add a component', addComponent, { id: 'add-component' }), well);
  const element = h(
    'details',
    { class: 'panel', id: 'system', open: !input.value.from_example },
    h('summary', {}, h('strong', {}, 'Components'), gist),
    h('div', { class: 'body' }, h('p', { class: 'help' }, guide), grid, needs, actions),
  );

  function edited() {
    editor.edited();
    editor.refresh('form');
  }

  function reshaped() {
    edited();
    draw();
  }

  function addComponent() {
    const { components } = input.value;
    let number = components.length + 1;
    while (components.some((/** @type {Values} */ { name }) => name === `Component ${number}`)) number++;
    components.push(blankComponent(`Component ${number}`));
    place(input.value, `Component ${number}`, '');
    reshaped();
    grid.querySelector(`#cell-${components.length - 1}-name`).select();
  }

  /** @param {Values} component */
  function remove(component) {
    replaceName(input.value, names.nameOf(component), undefined);
    input.value.components = input.value.components.filter((/** @type {Values} */ each) => each !== component);
    const stages = stagesOf(input.value);
    if (stages) putStages(input.value, stages);
    reshaped();
  }

  /**
   * @param {Values} component
   * @param {string} id
   */
  function groupCell(component, id) {
    const stages = stagesOf(input.value);
    if (!stages) return '–';
    const stage = stages.find(({ members }) => members.includes(names.nameOf(component)));
    /** @type {HTMLInputElement} */
    const box = h('input', {
      type: 'text',
      id,
      class: 'words',
      value: stage?.group,
      placeholder: !stage && 'off the path',
      'aria-label': `Group of ${component.name}`,
    });
    box.addEventListener('change', () => {
      place(input.value, names.nameOf(component), box.value.trim());
      edited();
      drawNeeds();
    });
    return box;
  }

  function drawNeeds() {
    const groups = (stagesOf(input.value) ?? []).filter(({ group, members }) => group && members.length > 1);
    const pickers = groups.map(({ group, members, needs: needed }, at) => {
      const choose = (/** @type {string} */ count) => {
        putStages(
          input.value,
          (stagesOf(input.value) ?? []).map((stage) =>
            stage.group === group ? { ...stage, needs: Number(count) } : stage,
          ),
        );
        edited();
      };
      const counts = members.map((_, count) => [String(count + 1), `${count + 1} of ${members.length}`]);
      return h('label', {}, `${group} needs`, select(counts, String(needed), choose, { id: `needs-${at}` }));
    });
    redraw(needs, pickers);
  }

  function draw() {
    const { components, time_unit = 'month' } = input.value;
    names.follow();
    element.hidden = !fitTable(components);
    if (element.hidden) return;
    const heads = headers.map((name) =>
      h('th', { scope: 'col' }, timed.includes(name) ? `${name} (${time_unit}s)` : name),
    );
    const rows = components.map((/** @type {Values} */ each, /** @type {number} */ index) =>
      rowsOf(each, index, { edited, reshaped, groupCell, remove }),
    );
    gist.textContent = `${components.length} in a table to edit or paste into.`;
    redraw(grid, h('table', {}, h('thead', {}, h('tr', {}, heads, h('td', {}))), h('tbody', {}, rows)));
    drawNeeds();
  }

  const take = guarded(async (/** @type {string} */ text) => {
    const news = await paste(input.value, text);
    reshaped();
    tell(news, undefined);
  });

  element.addEventListener('paste', (/** @type {ClipboardEvent} */ event) => {
    const text = event.clipboardData?.getData('text/plain') ?? '';
    if (event.target !== well && !/[\t\n]/.test(text.trim())) return;
    event.preventDefault();
    take(text);
  });

  // Text can also get there by a drop, or from an on-screen keyboard.
  well.addEventListener('input', () => {
    if (!well.value.trim().includes('\n')) return;
    take(well.value);
    well.value = '';
  });

  draw();
  return {
    element,

    edited() {
      element.inert = input.ahead === 'yaml';
      if (input.ahead === 'yaml' || !names.follow() || element.contains(document.activeElement)) return;

      // The form is being typed in, so it shows the new name in its other fields once it is left.
      document.activeElement?.addEventListener('change', () => setTimeout(redrawForm), { once: true });
    },

    refresh() {
      const wasAhead = element.inert;
      element.inert = false;
      if (wasAhead || !element.contains(document.activeElement)) draw();
    },

    /** @param {Problem[]} problems */
    mark(problems) {
      for (const box of grid.querySelectorAll('[data-key]')) {
        const problem = problems.find(({ key }) => key === box.dataset.key);
        box.ariaInvalid = problem ? 'true' : null;
        box.title = problem?.detail ?? '';
      }
    },
  };

  function redrawForm() {
    const focused = document.activeElement?.id;
    editor.refresh('form');
    if (focused) document.getElementById(focused)?.focus({ preventScroll: true });
  }
}
