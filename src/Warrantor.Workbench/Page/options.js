// A study's command-line options as a form.
import { form } from './form.js';
import { block, group } from './blocks.js';
import { optionGroups } from './data/options.js';

// The form and the pin do the work of the first two; the last changes no answer.
const unoffered = ['set', 'compare', 'threads'];

export function optionsForm(study, input, changed) {
  const schemas = study.options.map(schema => Object.entries(schema.properties).filter(([key]) => !unoffered.includes(key) && key !== 'uncertain'));
  const known = new Set(schemas.flat().map(([key]) => key));
  // A model that only the forecast has stays chosen for it, while the fit goes on as if none were.
  const models = Object.fromEntries(schemas.flat()).model?.enum ?? [];
  const takes = (key, value) => known.has(key) && (key !== 'model' || models.includes(value));
  const own = slot => takes(slot.key, slot.get()) ? slot : { ...slot, get: () => undefined };
  const fields = (root, entries) =>
    block({ properties: Object.fromEntries(entries) }, { ...root, child: (...step) => own(root.child(...step)) });
  const sheet = form('option', () => input.options, {}, changed, root => study.scenario
    ? group(root.section('Options'), fields(root, schemas.flat()))
    : optionGroups(schemas).map(([title, entries], index) => group(root.section(title, index === 0), fields(root, entries))));

  // Fit and forecast share their options, and each takes those that it knows.
  const taken = () => Object.entries(input.options).filter(([key, value]) => takes(key, value));
  return { ...sheet, takes: key => known.has(key), values: () => structuredClone(Object.fromEntries(taken())) };
}
