// Turns examples and dropped files into a study's input.
import * as api from './api.js';
import { openAnalysis } from './data/analysis.js';
import { tookOver } from './data/successors.js';
import { guarded, tell } from './notice.js';
import { replaceInput, state } from './state.js';

const isScenario = file => /\.(ya?ml|json)$/i.test(file.name);
const stored = async files => Object.fromEntries(await Promise.all(files.map(async file => [file.name, await api.store(file)])));

async function readScenario(file, dataFiles, is_example = false) {
  const { text, value, ahead } = await api.scenario({ file: await api.store(file), name: file.name, is_example }).catch(async error => {
    // A scenario that is not valid YAML opens all the same, to be mended, if it says what kind it is.
    const typed = await file.text();
    const kind = /^\s*"?kind"?: *"?(\w+)/m.exec(typed)?.[1];
    if (error.status !== 400 || !kind) throw error;
    state.editor = 'yaml';
    return { text: typed, value: { kind }, ahead: 'yaml' };
  });
  return { name: file.name, text, value, ahead, files: await stored(dataFiles), options: {} };
}

async function exampleInput(example) {
  const [scenario, ...others] = await Promise.all(example.files.map(api.exampleFile));
  const data = others.filter(file => !isScenario(file));
  if (api.studyNamed(example.study).scenario) return readScenario(scenario, data, true);
  const options = api.catalogue.examples.filter(other => other.name === example.name).map(other => other.options);
  return { files: await stored(data), options: Object.assign({}, ...options), isExample: true };
}

function open(study, input, what) {
  const undo = replaceInput(study.scenario ? study.name : 'data', input, study.name);
  if (undo) tell(`Opened ${what} in place of the earlier ${study.scenario ? 'scenario' : 'data and options'}.`, undo);
}

export const openExample = guarded(async example => open(api.studyNamed(example.study), await exampleInput(example), `the example ${example.name}`));

// Data join the input in view if it is waiting for them: a scenario that names them, or sales that lack their claims.
export const openFiles = guarded(async (files, { study, wantsFile } = {}) => {
  if (new Set(files.map(file => file.name)).size < files.length) throw new Error('Two of these files have the same name. Rename one.');
  const [scenarios, data] = [files.filter(isScenario), files.filter(file => !isScenario(file))];
  if (scenarios.length > 1) throw new Error('Open one scenario at a time. To compare two, pin the answer to the first and then open the second.');
  if (scenarios.length === 1) {
    const input = await readScenario(scenarios[0], data);
    const kind = api.studyNamed(input.value.kind);
    if (!kind?.scenario && input.value.files) return openAnalysis(input);
    if (!kind?.scenario) {
      throw new Error(`${input.name} needs a kind: one of ${api.catalogue.studies.filter(each => each.scenario).map(each => each.name).join(', ')}.`);
    }
    return open(kind, input, input.name);
  }
  const added = await stored(data);
  const isWanted = wantsFile && data.every(file => wantsFile(file.name, data.length));
  const reader = study && !study.scenario ? study : api.studyNamed('review');
  if (!(isWanted && study.scenario) && await tookOver(added, reader)) return;
  if (isWanted) {
    const slot = study.scenario ? study.name : 'data';
    const undo = replaceInput(slot, { ...state.inputs[slot], files: { ...state.inputs[slot].files, ...added } }, study.name);
    tell(`Added ${Object.keys(added).join(' and ')}. The other inputs are as they were.`, undo);
  } else {
    open(reader, { files: added, options: {} }, data.map(file => file.name).join(' and '));
  }
});
