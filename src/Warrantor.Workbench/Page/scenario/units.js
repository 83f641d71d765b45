// A change of the time unit converts every time and rate, so that the scenario says the same.
import { call } from '../common/server.js';
import { guarded, tell } from '../notice.js';
import { replaceInput } from '../state.js';

/** @import { Run, ScenarioInput, Study } from '../common/types.js' */

/**
 * @param {HTMLElement} editor
 * @param {{study: Study, input: ScenarioInput, request: () => Run}} view
 */
export function convertOnUnitChange(editor, { study, input, request }) {
  const convert = guarded(async (/** @type {HTMLSelectElement} */ picker) => {
    const to = picker.value;

    // The unit is the old one until the conversion has come back.
    picker.value = input.value.time_unit ?? study.scenario?.properties.time_unit.default;
    const { value, has_rounded } = await call('time-unit', { value: input.value, to, files: request().files });
    const hadRanges = input.sweep?.length || input.uncertain?.length;
    const undo = replaceInput(study.name, { ...input, value, ahead: 'form', sweep: [], uncertain: [] }, study.name);
    const news = [
      `Times and rates were converted to ${to}s.`,
      has_rounded && 'A plan counts whole periods, so some were rounded.',
      hadRanges && 'The ranges of the sweep and the uncertain inputs were cleared.',
      'To change only the unit’s name, edit the YAML.',
    ];
    tell(news.filter(Boolean).join(' '), undo);
  });

  const onChange = (/** @type {Event} */ event) => {
    if (!(event.target instanceof HTMLSelectElement) || event.target.id !== 'field-time_unit') return;
    event.stopPropagation();
    convert(event.target);
  };
  editor.addEventListener('change', onChange, { capture: true });
}
