// Carries field data into a scenario, and asks for the figures that they do not give.
import { scenario, studyNamed } from '../api.js';
import { ask } from '../common/dialog.js';
import { call } from '../common/server.js';
import { only, optionKeys } from '../data/options.js';
import { h, select } from '../dom.js';
import { tell } from '../notice.js';
import { replaceInput, state } from '../state.js';

/** @import { DataInput, ScenarioInput, Values } from '../common/types.js' */

/** @typedef {{key: string, label: string, choices: string[], problem: string | null}} Question */

/**
 * @param {Question[]} questions
 * @param {Record<string, string>} given Takes the answers.
 * @returns {Promise<boolean>} False if the user gave up.
 */
async function answer(questions, given) {
  const fields = questions.map(({ key, label, choices, problem }) => {
    const attributes = { id: `ask-${key}`, required: true, 'aria-invalid': problem && 'true' };
    const options = [['', 'Choose…'], ...choices.map((choice) => [choice, `${choice}s`])];
    const control =
      choices.length > 0
        ? select(options, given[key] ?? '', () => {}, attributes)
        : h('input', { type: 'text', class: 'number', inputmode: 'decimal', value: given[key], ...attributes });
    return { key, control, element: h('label', {}, label, control, h('span', { class: 'error' }, problem)) };
  });
  const isAnswered = await ask(
    'A few figures are not in the data',
    fields.map(({ element }) => element),
    ['Carry'],
  );
  for (const { key, control } of fields) given[key] = control.value;
  return Boolean(isAnswered);
}

/**
 * A scenario's text with the form's latest edits in it.
 * @param {ScenarioInput | undefined} input
 */
const textOf = async (input) =>
  input?.ahead === 'form'
    ? (await scenario({ name: input.name, text: input.text, value: input.value }, undefined)).text
    : input?.text;

/**
 * @param {DataInput} data
 * @param {Values} model A fitted model, as a result gives it.
 * @param {string} into
 * @param {boolean} matches_forecast
 */
export async function carry(data, model, into, matches_forecast) {
  /** @type {ScenarioInput | undefined} */
  const own = state.inputs[into];
  const request = {
    into,
    from: { study: 'forecast', files: data.files, options: only(data.options, optionKeys(studyNamed('forecast'))) },
    model: { name: model.name, lifetime: model.lifetime, q: model.parameters.q },
    matches_forecast,
    onto: await textOf(own),
    given: {},
  };
  let reply = await call('carry', request);
  while (reply.questions) {
    if (!(await answer(reply.questions, request.given))) return;
    reply = await call('carry', request);
  }

  const { text, value, is_fresh, notes } = reply;
  const blank = { name: `${into}.yaml`, files: {}, options: only(data.options, ['currency']) };
  const undo = replaceInput(into, { ...(is_fresh ? blank : own), text, value, ahead: undefined }, into);
  const caveats = [data.isExample && 'The data are an example’s.', !is_fresh && 'The other figures are as they were.'];
  tell([...notes, ...caveats].filter(Boolean).join(' '), undo);
}
