// The pinned answer, what has been changed since, and what that did to the key figures.
import { button, h } from './dom.js';

const mostChanges = 6;
const worded = difference => difference.startsWith('-') ? `down ${difference.slice(1)}` : `up ${difference}`;

function changes(inputs) {
  const shown = inputs.slice(0, mostChanges).map(([name, now, then]) => `${name} from ${then} to ${now}`);
  return `Changed: ${shown.join('; ')}${inputs.length > mostChanges ? `; and ${inputs.length - mostChanges} more` : ''}.`;
}

export const pinnedView = ({ recommendation }, compared, unpin) => [
  h('div', { class: 'heading' }, h('p', {}, h('strong', {}, 'Pinned: '), recommendation), button('Unpin', unpin, { class: 'quiet', id: 'unpin' })),
  compared && (compared.inputs.length === 0 && compared.figures.every(([, now, then]) => now === then)
    ? h('p', { class: 'help' }, 'Change an input to see the difference.')
    : h('div', { class: 'compared' },
      compared.inputs.length > 0 && h('p', { class: 'help' }, changes(compared.changes)),
      h('dl', {}, compared.figures.map(([label, now, then, difference]) =>
        h('div', {}, h('dt', {}, label), h('dd', {}, now === then ? 'no change' : difference === '–' ? now : worded(difference)), h('dd', { class: 'help' }, `from ${then}`)))))),
];
