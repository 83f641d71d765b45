import { fill } from '../dom.js';

/**
 * Fills an element anew, and leaves the focus and any sideways scrolling where they were.
 * @param {HTMLElement} element
 * @param {...unknown} children
 */
export function redraw(element, ...children) {
  const focused = element.contains(document.activeElement) ? document.activeElement?.id : undefined;
  const scrolled = [...element.querySelectorAll('.sideways')].map((box) => box.scrollLeft);
  fill(element, children);
  for (const [at, box] of [...element.querySelectorAll('.sideways')].entries()) box.scrollLeft = scrolled[at] ?? 0;
  if (focused) document.getElementById(focused)?.focus({ preventScroll: true });
}
