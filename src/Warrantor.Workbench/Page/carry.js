// Carries a fitted model into a scenario, restated in that scenario's unit of time.
import * as api from './api.js';
import { button, fill, h, select, titled } from './dom.js';
import { guarded, tell } from './notice.js';
import { exampleInput } from './opening.js';
import { replaceInput, state } from './state.js';

const targets = api.catalogue.studies.filter(study => study.scenario?.properties.lifetime);
const units = targets[0].scenario.properties.time_unit;
const written = value => typeof value === 'number' ? String(Number(value.toPrecision(7)))
  : Array.isArray(value) ? value.map(written)
  : typeof value === 'object' ? Object.fromEntries(Object.entries(value).map(([key, each]) => [key, written(each)])) : value;

// The scenario with its form's values up to date, or the study's example if there is none yet.
async function scenarioOf(study) {
  const input = state.inputs[study.name];
  if (!input) return exampleInput(api.catalogue.examples.find(example => example.name === study.name));
  return input.ahead === 'yaml' ? { ...input, value: (await api.scenario({ name: input.name, text: input.text })).value } : input;
}

async function carry(model, from, study) {
  const input = await scenarioOf(study);
  const to = input.value.time_unit ?? units.default;
  const converted = await api.lifetime({ lifetime: model.lifetime, from, to });
  const lifetime = written(converted);
  const undo = replaceInput(study.name, { ...input, value: { ...input.value, lifetime }, ahead: 'form' }, study.name);
  tell([
    `The lifetime is now the ${model.name} fit, ${from === to ? `in ${to}s` : `converted from ${from}s to ${to}s of calendar time`}.`,
    'q' in model.parameters && 'Its repair effect q was left behind: repairs follow the scenario.',
    !undo && 'The other figures are the example’s: replace them with your own.',
  ].filter(Boolean).join(' '), undo);
}

export function carryPanel() {
  const element = h('fieldset', { class: 'carry', id: 'carry', hidden: true });

  function offer({ models, data, combined }) {
    const usable = combined ? [...models, { name: 'combined', lifetime: combined.lifetime, parameters: {} }] : models;
    const model = select(usable.map(({ name }) => [name, name]), usable[0]?.name ?? '', () => {}, { id: 'carry-model' });
    const unit = select([['', 'choose…'], ...units.enum.map(name => [name, `${name}s`])], data.time_unit ?? '', () => {},
      { id: 'carry-unit', required: true, disabled: Boolean(data.time_unit && data.as_of) });
    const use = study => guarded(() => unit.reportValidity() && carry(usable[model.selectedIndex], unit.value, study));
    element.hidden = false;
    fill(element, h('legend', { class: 'unseen' }, 'Use a fitted model in a scenario'),
      usable.length > 0 && [
        h('label', {}, 'Carry', model), h('label', {}, 'with ages in', unit),
        h('div', { class: 'targets' }, 'into', targets.map(study => button(titled(study.name), use(study),
          { id: `carry-${study.name}`, class: 'primary', 'aria-label': `Carry this model into ${study.name}` }))),
      ]);
  }

  return { element, offer };
}
