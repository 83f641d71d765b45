// A form over a tree of values: its slots, its redrawing, and the problems shown at its fields.
import { fill, h, titled } from './dom.js';

export function form(prefix, valueOf, definitions, changed, build) {
  const element = h('div', { class: 'form' });
  const opened = new Map();
  let problems = [];

  // A slot is one place in the tree. Setting it to undefined removes it.
  function slot(parent, step, label, required) {
    const path = parent ? [...parent.path, step] : [];
    const self = {
      path, label, required, definitions, opened,
      key: path.join('.'),
      id: [prefix, ...path.map(encodeURIComponent)].join('-'),
      get: () => parent ? (Object.hasOwn(parent.get() ?? {}, step) ? parent.get()[step] : undefined) : valueOf(),
      set(value) {
        if (parent.get() == null) parent.set(typeof step === 'number' ? [] : {});
        if (value !== undefined) parent.get()[step] = value;
        else if (typeof step === 'number') parent.get().splice(step, 1);
        else delete parent.get()[step];
        changed();
      },
      // For a change that adds or removes fields.
      reshape(value, focus = self.id) {
        self.set(value);
        problems = [];
        draw();
        focusOn(document.getElementById(focus) ?? document.getElementById(`${self.id}--box`) ?? document.getElementById(`${parent.id}--box`));
      },
      child: (next, text = titled(next), isRequired = false) => slot(self, next, text, isRequired),
      section: (text, startsOpen = false) => ({ ...self, id: `${prefix}--${text.replaceAll(' ', '-')}`, label: text, startsOpen, isSection: true }),
    };
    return self;
  }

  function focusOn(target) {
    const controls = 'input, select, textarea, button, summary';
    (target?.matches(controls) ? target : target?.querySelector(controls))?.focus();
  }

  // The field with this key or else the nearest block around it, with the blocks on the way opened.
  function locate(key) {
    let found;
    const steps = (key ?? '').split('.');
    for (let count = 1; count <= steps.length; count++) {
      found = element.querySelector(`[data-key="${CSS.escape(steps.slice(0, count).join('.'))}"]`) ?? found;
      for (let box = found?.closest('details'); box; box = box.parentElement.closest('details')) box.expand();
    }
    return found;
  }

  function mark(found = problems) {
    problems = found;
    element.querySelectorAll('.error').forEach(place => fill(place));
    element.querySelectorAll('[aria-invalid]').forEach(control => control.removeAttribute('aria-invalid'));
    for (const { key, detail, text, source, line } of problems) {
      const field = locate(key);
      if (!field) continue;
      const rest = field.dataset.key === key || source.startsWith('--') ? detail : text;
      const inData = line && !/\.(ya?ml|json)$/i.test(source);
      field.querySelector(':scope > .error').append(h('p', {}, inData ? `${source}, line ${line}: ${detail}` : /^(is|must|needs|has|does) /.test(rest) ? `This ${rest}` : rest));
      if (field.matches('.field')) field.querySelectorAll('input, select, textarea').forEach(control => control.setAttribute('aria-invalid', true));
    }
  }

  function draw() {
    fill(element, build(slot()));
    mark();
  }

  draw();
  return { element, draw, mark, reveal: problem => focusOn(locate(problem.key)) };
}
