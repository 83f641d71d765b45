// Buttons that follow a message's advice.
import { button } from '../dom.js';
import { isSame, itemsOf, partsOf, setItems } from './settings.js';

/** @import { Options } from './types.js' */

/** @typedef {{option: string, value: string, is_item: boolean}} Setting */

/**
 * A column plays one role, so a new role for it ends the old. Filters add up.
 * @param {Options} options
 * @param {Setting} setting
 */
function apply(options, { option, value, is_item }) {
  if (!is_item) {
    options[option] = value;
    return;
  }
  const header = partsOf(value).value;
  const isEnded = (/** @type {string} */ old) => option === 'column' && header && isSame(partsOf(old).value, header);
  setItems(options, option, [...itemsOf(options, option).filter((old) => !isEnded(old)), value]);
}

/**
 * @param {{label: string, settings: Setting[]}[] | undefined} fixes
 * @param {{input: {options: Options}, takes: (option: string) => boolean, changed: () => void}} view
 * @returns {HTMLElement[]}
 */
export function fixButtons(fixes, { input, takes, changed }) {
  const isSet = (/** @type {Setting} */ { option, value }) => itemsOf(input.options, option).includes(value);
  const open = (fixes ?? []).filter(
    ({ settings }) => settings.every(({ option }) => takes(option)) && !settings.every(isSet),
  );
  return open.map(({ label, settings }) => {
    const follow = () => {
      for (const setting of settings) apply(input.options, setting);
      changed();
    };
    return button(label, follow, { class: 'fix' });
  });
}
