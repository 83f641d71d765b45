// A scenario, as a form or as YAML.
import { block } from './blocks.js';
import { button, download, h } from './dom.js';
import { form } from './form.js';
import { leadingFirst } from './scenario/order.js';
import { pickFiles } from './start.js';
import { save, state } from './state.js';
import { yamlEditor } from './yaml.js';

export function scenarioEditor(study, input, changed) {
  const edited = side => () => {
    input.ahead = side;
    arrange();
    changed();
  };
  const sides = {
    form: form('field', () => input.value, study.scenario.$defs, edited('form'), root => block(leadingFirst(study), root)),
    yaml: yamlEditor(input, edited('yaml')),
  };
  const tabs = Object.entries({ form: 'Form', yaml: 'YAML' }).map(([side, text]) => button(text, () => choose(side), { id: `show-${side}`, 'data-side': side }));
  const waiting = h('p', { class: 'help waiting' }, 'The form waits until the YAML can be read.');
  const saveButton = button('Download', () => download(new Blob([input.text]), input.name.replace(/\.json$/i, '.yaml')),
    { class: 'quiet', id: 'download-scenario', 'aria-label': 'Download the scenario' });

  function choose(side) {
    state.editor = side;
    save();
    arrange();
  }

  // The side that lags behind cannot be edited, or one side's changes would be lost.
  function arrange() {
    for (const tab of tabs) {
      const { side } = tab.dataset;
      tab.setAttribute('aria-pressed', side === state.editor);
      Object.assign(sides[side].element, { hidden: side !== state.editor, inert: Boolean(input.ahead) && input.ahead !== side });
    }
    waiting.hidden = state.editor !== 'form' || input.ahead !== 'yaml';
    saveButton.disabled = input.ahead === 'form';
  }

  arrange();
  return {
    element: h('div', {},
      h('div', { class: 'toolbar' },
        h('div', { class: 'switch', role: 'group', 'aria-label': 'Edit as' }, tabs),
        h('span', { class: 'name' }, input.name), button('Open', pickFiles, { class: 'quiet', 'aria-label': 'Open a scenario or data' }), saveButton),
      waiting, sides.form.element, sides.yaml.element),
    edited: edited('form'),
    refresh(side) {
      sides[side].draw();
      arrange();
    },
    mark(problems) {
      sides.form.mark(problems.filter(problem => problem.key));
      sides.yaml.mark(problems.filter(problem => problem.source === input.name && problem.line));
    },
    reveal(problem) {
      if (problem.source !== input.name) choose('form');
      else if (!problem.key || ['version', 'kind'].includes(problem.key)) choose('yaml');
      sides[state.editor].reveal(problem);
    },
  };
}
