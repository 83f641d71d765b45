import { tell } from '../notice.js';
import { replaceInput } from '../state.js';

/** @import { Values } from '../common/types.js' */

export const working = '2';

/**
 * @param {string} name
 * @returns {Values}
 */
export const blankComponent = (name) => ({ name, state: working, lifetime: { distribution: 'weibull' } });

/** Opens Maintain on a system with nothing in it yet. */
export function startBlank() {
  const name = 'Component 1';
  const value = {
    version: '1',
    kind: 'maintain',
    time_unit: 'day',
    mission: {},
    goal: { reliability: '0.95' },
    break: {},
    structure: { series: [name] },
    components: [blankComponent(name)],
  };
  const input = { name: 'system.yaml', text: 'version: 1\n', value, ahead: 'form', files: {}, options: {} };
  const undo = replaceInput('maintain', input, 'maintain');
  if (undo) tell('Opened a blank system in place of the earlier scenario.', undo);
}
