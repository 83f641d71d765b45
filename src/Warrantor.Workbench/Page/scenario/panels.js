import { h } from '../dom.js';
import { systemPanel } from '../system/panel.js';
import { borrowedMarks } from './borrowed.js';
import { rangeOptions, rangesPanel } from './ranges.js';
import { convertOnUnitChange } from './units.js';

/** @import { Panels, Run, ScenarioInput, Study } from '../common/types.js' */

/** @typedef {{element: HTMLElement, edited: () => void, refresh: (side: string) => void}} Editor */

/**
 * A sweep is a study of its own, and takes each run as certain.
 * @param {Run} run
 * @param {ScenarioInput} input
 * @returns {Run}
 */
function withRanges(run, input) {
  const vary = rangeOptions(input, 'sweep');
  const uncertain = rangeOptions(input, 'uncertain');
  const { draws, sensitivity, ...common } = run.options;
  if (vary.length > 0) return { ...run, study: 'sweep', options: { ...common, vary } };
  return { ...run, options: { ...common, sensitivity, ...(uncertain.length > 0 && { uncertain, draws }) } };
}

/**
 * What a study of a scenario adds to its view.
 * @param {Study} study
 * @param {ScenarioInput} input
 * @param {{editor: Editor, changed: () => void, request: () => Run}} view
 * @returns {Panels}
 */
export function scenarioPanels(study, input, { editor, changed, request }) {
  const borrowed = borrowedMarks(input, editor);
  const ranges = [rangesPanel(input, 'sweep', changed), rangesPanel(input, 'uncertain', changed)];
  const clash = h(
    'p',
    { class: 'caution', hidden: true },
    'While there is a sweep, the uncertain inputs are not drawn.',
  );
  const system = study.name === 'maintain' ? systemPanel(input, editor) : undefined;
  convertOnUnitChange(editor.element, { study, input, request });
  return {
    beside: h(
      'div',
      { class: 'what-if' },
      borrowed.element,
      ranges.map(({ element }) => element),
      clash,
    ),
    above: system?.element,
    mark: system?.mark,
    edited() {
      system?.edited();
      borrowed.mark();
    },
    prepare(run) {
      system?.refresh();
      for (const panel of ranges) panel.refresh();
      clash.hidden = !(input.sweep?.length && input.uncertain?.length);
      return withRanges(run, input);
    },
  };
}
