import { studyNamed } from './api.js';
import { forgetBlobsExcept } from './blobs.js';
import { fill, h, titled } from './dom.js';
import { dismiss } from './notice.js';
import { openFiles } from './opening.js';
import { startView, studies } from './start.js';
import { inputOf, state } from './state.js';
import { studyView } from './study.js';

const [main, navigation, picker] = ['main', 'studies', 'picker'].map(id => document.getElementById(id));
let view;

function draw() {
  const study = studyNamed(location.hash.slice(1));
  view?.close?.();
  view = study && inputOf(study) ? studyView(study) : { study, element: startView(study) };
  document.title = study ? `${titled(study.name)} · Warrantor` : 'Warrantor';
  fill(navigation, studies.map(each => h('a', { href: `#${each.name}`, 'aria-current': each === study && 'page' }, titled(each.name))));
  fill(main, view.element);
}

addEventListener('hashchange', () => {
  draw();
  scrollTo(0, 0);
  main.querySelector('h1').focus({ preventScroll: true });
});

navigation.parentElement.addEventListener('click', dismiss);

picker.addEventListener('change', () => {
  if (picker.files.length > 0) openFiles([...picker.files], view);
  picker.value = '';
});

for (const name of ['dragover', 'dragleave', 'drop']) {
  addEventListener(name, event => {
    if (!event.dataTransfer.types.includes('Files')) return;
    event.preventDefault();
    document.body.classList.toggle('dropping', name === 'dragover');
    if (name === 'drop' && event.dataTransfer.files.length > 0) openFiles([...event.dataTransfer.files], view);
  });
}

const saved = JSON.stringify(state);
await forgetBlobsExcept(id => saved.includes(id)).catch(() => {});
draw();
