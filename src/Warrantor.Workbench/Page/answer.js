// The answer: its report, whether it is up to date, its pin and its downloads.
import * as api from './api.js';
import { fixButtons } from './common/fixes.js';
import { button, download, fill, h } from './dom.js';
import { guarded, located } from './notice.js';
import { pinnedView } from './pinned.js';
import { state } from './state.js';

const formats = ['html', 'xlsx', 'csv', 'json'];

export function answerPanel(study, { changed, stop, reveal, extra, above, fixes }) {
  let shown;
  const status = h('p', { class: 'status', id: 'status' });
  const spoken = h('p', { class: 'unseen', role: 'status' });
  const problems = h('div', { class: 'problems', id: 'problems', role: 'alert' });
  const pinned = h('div', { class: 'pinned', id: 'pinned' });
  const report = h('div', { id: 'report' });
  const glance = h('span');
  const halt = button('Stop', () => { stop(); enter('failed', 'Stopped.'); retry.focus(); }, { class: 'quiet halt' });
  const retry = button('Run again', changed, { class: 'quiet retry' });
  const pin = button('Pin to compare', () => setPin({ request: { ...shown.request, pinned: undefined }, recommendation: shown.recommendation }), { id: 'pin' });
  const downloads = formats.map(format => button(format.toUpperCase(),
    guarded(async () => download(await api.report(shown.request, format), `${study.name}-report.${format}`)),
    { id: `download-${format}`, 'aria-label': `Download the report as ${format.toUpperCase()}` }));
  const keep = !study.scenario && button('Save analysis', guarded(async () => download(await (await api.post('analysis', shown.request)).blob(), 'analysis.yaml')), { id: 'save-analysis' });
  const paper = h('div', { class: 'paper' }, report);
  const element = h('section', { class: 'answer', id: 'answer', 'aria-label': 'Answer', tabindex: -1 },
    h('div', { class: 'bar' }, h('div', { class: 'state' }, status, halt, retry), pin, keep,
      h('div', { class: 'switch', role: 'group', 'aria-label': 'Download the report' }, h('span', {}, 'Download'), downloads)),
    spoken, above, problems, pinned, extra, paper);

  function setPin(value) {
    state.pins[study.name] = value;
    drawPin();
    changed();
    element.focus({ preventScroll: true });
  }

  function drawPin(compared) {
    const held = state.pins[study.name];
    fill(pinned, held && pinnedView(held, compared, () => setPin(undefined)));
  }

  // An answer that is not fresh is greyed, says so, and cannot be pinned, carried or downloaded.
  function enter(phase, text) {
    element.dataset.phase = phase;
    retry.hidden = false;
    const isStale = phase !== 'fresh';
    fill(status, isStale && shown ? `Out of date. ${text}` : text);
    fill(glance, isStale ? status.textContent : shown.recommendation);
    for (const control of [pin, keep, ...downloads].filter(Boolean)) control.disabled = isStale;
    if (extra) extra.disabled = isStale;
    paper.hidden = !shown;
  }

  drawPin();
  return {
    element,
    shortcut: button([h('strong', {}, 'Go to the answer'), glance], () => { element.focus(); element.scrollIntoView(); }, { class: 'shortcut', id: 'to-answer' }),
    working: () => enter('working', 'Working…'),
    show(request, { html, recommendation, pinned: compared, fixes: advised }) {
      shown = { request, recommendation };
      // The server's renderer has escaped all users' text, and the page's policy runs no inline script.
      report.innerHTML = html;
      report.querySelectorAll('.warnings li').forEach((warning, index) => warning.append(...fixButtons(advised[index], fixes)));
      drawPin(compared);
      fill(problems);
      fill(spoken, recommendation);
      enter('fresh', 'Up to date');
    },
    fail({ message, status: refusal, diagnostics = [], total = 0 }) {
      const item = problem => h('li', {}, located(problem), ' ', reveal(problem) && button('Show', reveal(problem), { class: 'quiet' }), fixButtons(problem.fixes, fixes));
      fill(problems, h('p', {}, message), diagnostics.length > 0 && h('ul', {}, diagnostics.map(item)),
        total > diagnostics.length && h('p', {}, `… and ${(total - diagnostics.length).toLocaleString('en')} more.`));
      enter('failed', diagnostics.length > 0 ? 'Check the input.' : 'No answer.');
      retry.hidden = [400, 422].includes(refusal);
    },
  };
}
