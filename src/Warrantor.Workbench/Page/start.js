// The first screen, and that of a study with no input yet.
import { catalogue } from './api.js';
import { button, h, titled } from './dom.js';
import { openExample } from './opening.js';
import { inOrderOfWork } from './scenario/order.js';
import { startBlank } from './system/blank.js';

// In the order of the work: from data to decisions.
export const studies = inOrderOfWork(catalogue.studies);

export const pickFiles = () => document.getElementById('picker').click();

const card = study => h('section', { class: 'card' },
  h('h3', {}, titled(study.name)),
  h('p', {}, study.question),
  h('ul', {}, catalogue.examples.filter(example => example.study === study.name).map(example =>
    h('li', {}, button(example.description, () => openExample(example), { class: 'example', id: `example-${study.name}-${example.name}` }))),
    study.name === 'maintain' && h('li', {}, button('Enter your own system, from blank.', startBlank, { class: 'example', id: 'blank' }))));

export const startView = study => h('div', { class: 'start' },
  h('h1', { tabindex: -1 }, study?.question ?? 'From warranty claims to decisions'),
  !study && h('p', { class: 'intro' }, 'Drop in sales and claims for the month’s review: what to reserve, what is going wrong, and what other cover would cost.'),
  h('div', { class: 'drop' },
    h('h2', {}, !study ? 'Drop your data or a scenario here' : study.scenario ? 'Drop a scenario here' : 'Drop your data here'),
    !study?.scenario && h('p', {}, 'Sales and claims, a Nevada chart, a life table or a repair log, in any number of files: CSV, Excel, ODS, Parquet or HTML, also in gzip or zip.'),
    button('Choose files', pickFiles, { class: 'primary', id: 'choose' }),
    h('p', { class: 'help' }, 'Your files stay on this computer.')),
  h('h2', {}, 'Or start from an example'),
  h('div', { class: 'cards' }, (study ? [study] : studies).map(card)));
