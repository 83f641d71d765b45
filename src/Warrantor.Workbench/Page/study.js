// One study: its input beside its answer, and the loop that keeps the answer up to date.
import { answerPanel } from './answer.js';
import * as api from './api.js';
import { carryPanel } from './carry.js';
import { dataPanels } from './data/panels.js';
import { h, titled } from './dom.js';
import { filesPanel } from './files.js';
import { dismiss, tell } from './notice.js';
import { optionsForm } from './options.js';
import { scenarioEditor } from './scenario.js';
import { scenarioPanels } from './scenario/panels.js';
import { inputOf, save, state } from './state.js';

const pauseInTyping = 300;

export function studyView(study) {
  const input = inputOf(study);
  let timer, attempt, hasFailed;
  const editor = study.scenario && scenarioEditor(study, input, changed);
  const options = optionsForm(study, input, changed);
  const files = filesPanel(study, input);
  const carry = ['fit', 'forecast', 'review'].includes(study.name) ? carryPanel(input) : null;
  const optionsChanged = () => { options.draw(); changed(); };
  const panels = editor ? scenarioPanels(study, input, { editor, changed, request }) : dataPanels(input, optionsChanged);
  const answer = answerPanel(study, { changed, stop, reveal, extra: carry?.element, above: panels.above, fixes: { input, takes: options.takes, changed: optionsChanged } });

  function stop() {
    clearTimeout(timer);
    attempt?.abort();
  }

  function changed() {
    stop();
    dismiss();
    panels.edited?.();
    save();
    answer.working();
    timer = setTimeout(update, pauseInTyping);
  }

  // Brings the form and the YAML into step, whichever was edited.
  async function reconcile(signal) {
    if (!input.ahead) return;
    const fromForm = input.ahead === 'form';
    const edited = await api.scenario({ name: input.name, text: input.text, value: fromForm ? input.value : undefined }, signal);
    signal.throwIfAborted();
    Object.assign(input, fromForm ? { text: edited.text } : { value: edited.value }, { ahead: undefined });
    save();
    editor.refresh(fromForm ? 'yaml' : 'form');
    if (!edited.kept_comments) tell('The YAML had to be written afresh for this change, and kept only its opening comments.');
  }

  function request() {
    const named = Object.entries({ ...state.inputs.data?.files, ...input.files }).filter(([name]) => !editor || input.text.includes(name));
    return { study: study.name, name: input.name, scenario: input.text, files: Object.fromEntries(named), options: options.values() };
  }

  async function update() {
    const { signal } = attempt = new AbortController();
    try {
      await reconcile(signal);
      const asked = panels.prepare(request(), signal);
      if (state.pins[study.name]?.request.study === asked.study) asked.pinned = state.pins[study.name].request;
      const reply = await api.run(asked, signal);
      signal.throwIfAborted();
      mark([]);
      panels.answered?.(reply.result);
      files.showReading(reply.result.data);
      carry?.offer(reply.result);
      answer.show(asked, reply);
    } catch (error) {
      if (signal.aborted) return;
      mark(error.diagnostics ?? []);
      files.showReading();
      answer.fail(error);
    }
  }

  const isOption = problem => problem.source.startsWith('--') || problem.source === 'options';

  function mark(problems) {
    hasFailed = problems.length > 0;
    panels.mark?.(problems);
    options.mark(problems.filter(isOption));
    if (editor) editor.mark(problems.filter(problem => !isOption(problem)));
  }

  function reveal(problem) {
    if (isOption(problem)) return problem.key && (() => options.reveal(problem));
    return editor && (problem.key || problem.source === input.name) && (() => editor.reveal(problem));
  }

  answer.working();
  update();
  return {
    study,
    close: stop,
    wantsFile: (name, count) => editor
      ? input.text.includes(name)
      : !input.isExample && count === 1 && (Object.hasOwn(input.files, name) || hasFailed && Object.keys(input.files).length === 1),
    element: h('div', { class: 'study' },
      h('section', { class: 'inputs', 'aria-label': 'Inputs' },
        h('header', {}, h('h1', { tabindex: -1 }, titled(study.name)), h('p', {}, study.question), answer.shortcut),
        editor ? [panels.beside, editor.element, files.element] : files.element, options.element),
      answer.element),
  };
}
