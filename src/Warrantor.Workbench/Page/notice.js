import { button, fill, h } from './dom.js';

const bar = document.getElementById('notice');

export const dismiss = () => fill(bar);

// Says what just happened, with a way back if there is one.
export function tell(text, undo) {
  fill(bar, h('p', {}, text), undo && button('Undo', () => { dismiss(); undo(); }, { id: 'undo' }), button('Dismiss', dismiss));
}

// For an action that has no place of its own to show a failure.
export const guarded = action => async (...given) => {
  try {
    await action(...given);
  } catch (error) {
    tell(error.diagnostics?.map(located).join(' ') || error.message);
  }
};

export const located = ({ text }) => text;
