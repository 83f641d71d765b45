// Marks the figures in the form that are still an example's.
import { button, h } from '../dom.js';
import { amountOf, figuresOf } from './figures.js';

/** @import { ScenarioInput } from '../common/types.js' */
/** @import { Figure } from './figures.js' */

/**
 * @param {ScenarioInput} input
 * @param {{element: HTMLElement, edited: () => void}} editor
 */
export function borrowedMarks(input, editor) {
  const element = h('p', { class: 'caution', id: 'borrowed' });

  function borrowed() {
    const marks = input.value.from_example ?? {};
    const isUnchanged = (/** @type {Figure} */ { key, value }) =>
      typeof value === 'string' &&
      key in marks &&
      JSON.stringify(amountOf(value)) === JSON.stringify(amountOf(marks[key]));
    return figuresOf(input.value).filter(isUnchanged);
  }

  /**
   * A range's two ends share one field.
   * @param {Figure} figure
   * @param {Element} field
   */
  const isIn = ({ path }, field) => `${path}.`.startsWith(`${field.getAttribute('data-key')}.`);

  /** @param {Element} field */
  function tagFor(field) {
    const keep = () => {
      for (const { key } of borrowed().filter((figure) => isIn(figure, field))) delete input.value.from_example[key];
      editor.edited();
    };
    const label = `Keep as mine: ${field.querySelector('label')?.textContent}`;
    const keeper = button('Keep as mine', keep, { class: 'quiet', 'aria-label': label });
    return h('span', { class: 'loan' }, h('span', { class: 'borrowed' }, 'example'), keeper);
  }

  function mark() {
    const figures = borrowed();
    element.hidden = figures.length === 0;
    element.textContent = `${figures.length === 1 ? 'One figure is' : `${figures.length} figures are`} still an example’s. Each is marked until you change it.`;
    for (const field of editor.element.querySelectorAll('.field[data-key]')) {
      const tag = field.querySelector('.loan');
      const isBorrowed = field.querySelector('input, textarea') && figures.some((figure) => isIn(figure, field));
      if (!isBorrowed) tag?.remove();
      else if (!tag) field.querySelector('.help')?.prepend(tagFor(field));
    }
  }

  // The form draws itself anew, and draws a folded block only when it is opened.
  new MutationObserver(mark).observe(editor.element, { childList: true, subtree: true });
  mark();
  return { element, mark };
}
