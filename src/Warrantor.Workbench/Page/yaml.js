// A plain text editor with line numbers, which marks the lines that have problems.
import { fill, h } from './dom.js';

export function yamlEditor(input, changed) {
  let faulty = [];
  const numbers = h('pre', { class: 'numbers', 'aria-hidden': 'true' });
  const messages = h('div', { class: 'error', id: 'yaml-errors' });
  const area = h('textarea', {
    id: 'yaml', 'aria-label': 'The scenario as YAML', 'aria-describedby': 'yaml-errors', spellcheck: 'false', autocapitalize: 'off', wrap: 'off',
    onscroll: () => { numbers.scrollTop = area.scrollTop; },
    oninput() {
      input.text = area.value;
      number();
      changed();
    },
  });

  function number() {
    const lines = area.value.split('\n').map((_, index) => `${index + 1}\n`);
    const marked = [...new Set(faulty)].sort((one, other) => one - other);
    fill(numbers, marked.map((line, i) => [lines.slice(marked[i - 1] ?? 0, line - 1).join(''), h('mark', {}, lines[line - 1])]), lines.slice(marked.at(-1) ?? 0).join(''), '\n\n');
    area.rows = Math.min(lines.length + 1, 80);
    numbers.scrollTop = area.scrollTop;
  }

  function draw() {
    area.value = input.text;
    number();
  }

  draw();
  return {
    element: h('div', { class: 'yaml' }, h('div', { class: 'sheet' }, numbers, area), messages),
    draw,
    mark(problems) {
      faulty = problems.map(problem => problem.line);
      area.setAttribute('aria-invalid', problems.length > 0);
      fill(messages, problems.map(problem => h('p', {}, `Line ${problem.line}: ${problem.message}`)));
      number();
    },
    reveal({ line }) {
      const lines = area.value.split('\n');
      const end = lines.slice(0, line).join('\n').length;
      area.setSelectionRange(end - (lines[line - 1]?.length ?? 0), end);
      area.focus();
    },
  };
}
