import { button, h } from '../dom.js';

/**
 * Asks something that has to be settled before the work goes on.
 * @param {string} title
 * @param {(HTMLElement | string)[]} body
 * @param {string[]} choices Enter takes the first.
 * @returns {Promise<string>} The choice, or nothing if it was cancelled.
 */
export function ask(title, body, choices) {
  /** @type {HTMLDialogElement} */
  const dialog = h('dialog', { 'aria-labelledby': 'dialog-title' });
  const buttons = choices.map((choice, at) => h('button', { value: choice, class: at === 0 && 'primary' }, choice));
  const cancel = button('Cancel', () => dialog.close());
  const actions = h('div', { class: 'actions' }, buttons, cancel);
  dialog.append(h('form', { method: 'dialog' }, h('h2', { id: 'dialog-title' }, title), body, actions));
  document.body.append(dialog);
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.addEventListener('close', () => {
      dialog.remove();
      resolve(dialog.returnValue);
    });
  });
}
