// Carries a fitted model into a scenario, restated in that scenario's unit of time.
import * as api from './api.js';
import { button, fill, h, select, titled } from './dom.js';
import { guarded } from './notice.js';
import { carry } from './scenario/carrying.js';

const targets = api.catalogue.studies.filter(study => study.scenario?.properties.lifetime);

export function carryPanel(input) {
  const element = h('fieldset', { class: 'carry', id: 'carry', hidden: true });

  function offer({ models, combined, kind, model: best, forecast }) {
    const usable = kind !== 'fit' ? [best ?? forecast.model] : combined ? [...models, { name: 'combined', lifetime: combined.lifetime, parameters: {} }] : models;
    const model = select(usable.map(({ name }) => [name, name]), usable[0]?.name ?? '', () => {}, { id: 'carry-model' });
    const use = study => guarded(() => carry(input, usable[model.selectedIndex], study.name, kind !== 'fit'));
    element.hidden = false;
    fill(element, h('legend', { class: 'unseen' }, 'Use a fitted model in a scenario'),
      usable.length > 0 && [
        kind === 'fit' ? h('label', {}, 'Carry', model) : 'Carry the failures, costs, volume and cover',
        h('div', { class: 'targets' }, 'into', targets.map(study => button(titled(study.name), use(study),
          { id: `carry-${study.name}`, class: 'primary', 'aria-label': `Carry this model into ${study.name}` }))),
      ]);
  }

  return { element, offer };
}
