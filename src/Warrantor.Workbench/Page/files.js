// The data files of a study, and how they were read.
import { button, fill, h } from './dom.js';
import { tell } from './notice.js';
import { pickFiles } from './start.js';
import { replaceInput } from './state.js';

export function filesPanel(study, input) {
  const names = Object.keys(input.files);
  const reading = h('div', { class: 'reading', id: 'reading' });

  function remove(name) {
    const files = Object.fromEntries(Object.entries(input.files).filter(([other]) => other !== name));
    const rest = study.scenario || names.length > 1 ? { ...input, files } : undefined;
    tell(`Removed ${name}.`, replaceInput(study.scenario ? study.name : 'data', rest, study.name));
  }

  return {
    element: names.length > 0 && h('section', { class: 'files' },
      h('div', { class: 'heading' }, h('h2', {}, 'Data'), button('Choose files', pickFiles, { class: 'quiet' })),
      h('ul', {}, names.map(name => h('li', {}, h('span', {}, name), button('Remove', () => remove(name), { class: 'quiet', 'aria-label': `Remove ${name}` })))),
      reading),
    showReading: data => fill(reading, data?.how_read && [
      h('p', {}, `${data.units.toLocaleString('en')} units and ${data.failures.toLocaleString('en')} ${data.repairable ? 'repairs' : 'failures'}, in the ${data.layout} layout.`),
      h('details', { open: study.name === 'fit' }, h('summary', {}, 'How the files were read'), data.how_read.map(line => h('p', { class: 'help' }, line))),
    ]),
  };
}
