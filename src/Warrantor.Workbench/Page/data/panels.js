import { itemsOf } from '../common/settings.js';
import { h } from '../dom.js';
import { tell } from '../notice.js';
import { save } from '../state.js';
import { columnsPanel } from './columns.js';
import { ofReading } from './options.js';
import { previewOf } from './preview.js';

/** @import { DataInput, Panels } from '../common/types.js' */

const ofExample = 'These data are an example’s, and generated. Drop your own files anywhere on the page.';

/**
 * What a study of field data adds to its view.
 * @param {DataInput} input
 * @param {() => void} changed
 * @returns {Panels}
 */
export function dataPanels(input, changed) {
  const columns = columnsPanel(input, changed);
  let shownFor = '';

  /** @param {AbortSignal} signal */
  async function refresh(signal) {
    const reading = JSON.stringify(ofReading(input.options));
    if (reading === shownFor) return;
    const preview = await previewOf(input.files, input.options, signal);
    if (signal.aborted) return;
    shownFor = reading;
    columns.show(preview);
  }

  const filters = () => itemsOf(input.options, 'where').join('\n');

  // Last month's reserve was for the rows that counted then.
  function forgetOtherOpening() {
    if (input.rolledFor === undefined || input.rolledFor === filters()) return;
    delete input.rolledFor;
    if (!input.options.opening || input.options.since !== input.rolledFrom) return;
    delete input.options.opening;
    tell('Other rows count now, so the opening reserve is worked out from these data.', undefined);
    setTimeout(changed);
  }

  return {
    above: h('div', {}, input.isExample && h('p', { class: 'caution' }, ofExample), columns.element),
    prepare(run, signal) {
      forgetOtherOpening();
      refresh(signal);
      return run;
    },

    // Next month's movement starts from the reserve that the user saw.
    answered({ kind, forecast }) {
      if (kind !== 'review') return;
      input.reviewed = forecast.roll_forward
        ? { asOf: forecast.data.as_of, reserve: forecast.reserve.expected, filters: filters() }
        : undefined;
      save();
    },
  };
}
