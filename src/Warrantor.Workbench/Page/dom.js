// Builds elements. Strings become text nodes, so users' text stays text.
export function h(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith('on')) element.addEventListener(name.slice(2), value);
    else if (value !== false && value != null) element.setAttribute(name, value === true ? '' : value);
  }
  return fill(element, children);
}

export function fill(element, ...children) {
  element.replaceChildren(...children.flat(Infinity).filter(child => child || child === 0));
  return element;
}

export const button = (text, onclick, attributes = {}) => h('button', { type: 'button', onclick, ...attributes }, text);

// Choices are [value, text] pairs. A value that is not among them is shown as it is.
export function select(choices, value, choose, attributes = {}) {
  const all = choices.some(([choice]) => choice === value) ? choices : [...choices, [value, value]];
  return h('select', { onchange: event => choose(event.target.value), ...attributes },
    all.map(([choice, text]) => h('option', { value: choice, selected: choice === value }, text)));
}

export const titled = key => key.charAt(0).toUpperCase() + key.slice(1).replaceAll('_', ' ');

export function download(blob, name) {
  const link = h('a', { href: URL.createObjectURL(blob), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}
