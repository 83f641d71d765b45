// The user's work, saved in the browser at every change.
//   inputs: for each scenario study {name, text, value, ahead, files, options}; for fit and forecast, one shared
//     {files, options, isExample} under "data". `ahead` names the side, form or yaml, that the other has yet to catch up with.
//   pins: for each study, the pinned request and its recommendation.
import { tell } from './notice.js';

const key = 'warrantor-1';
let isOvertaken = false;

export const state = { inputs: {}, pins: {}, editor: 'form', ...JSON.parse(localStorage.getItem(key)) };

export const inputOf = study => state.inputs[study.scenario ? study.name : 'data'];

export function save() {
  try {
    if (!isOvertaken) localStorage.setItem(key, JSON.stringify(state));
  } catch {
    tell('This browser could not save your latest edits. Download the scenario before you leave.');
  }
}

// Goes to a study, or draws it again if it is already shown.
export function show(name) {
  if (location.hash === `#${name}`) dispatchEvent(new Event('hashchange'));
  else location.hash = name;
}

// Puts a new input in place of the old, shows a study, and returns a way to undo that.
export function replaceInput(slot, input, studyName) {
  const old = state.inputs[slot];
  const put = value => {
    state.inputs[slot] = value;
    save();
    show(studyName);
  };
  put(input);
  return old && (() => put(old));
}

// A tab that another has overtaken takes up the newer work when it is next used, and never writes over it.
addEventListener('storage', event => { isOvertaken ||= event.key === key; });
for (const use of ['focus', 'pointerdown', 'keydown']) addEventListener(use, () => isOvertaken && location.reload());
