// Takes rows of components from a spreadsheet.
import { call } from '../common/server.js';
import { working } from './blank.js';
import { replaceName } from './names.js';
import { place, stagesOf } from './stages.js';

/** @import { Values } from '../common/types.js' */

export const headers = ['Name', 'Group', 'State', 'Age', 'Scale', 'Shape', 'Action', 'Cost', 'Time', 'Age factor'];

/**
 * Rows with no header are taken to have the table's own columns.
 * @param {string} text
 */
function withHeader(text) {
  const lines = text.split(/\r?\n/);
  const isHeader = (/** @type {string} */ line) =>
    /(^|[\t,;"])\s*(component[ _]?name|name|component)\s*([\t,;"]|$)/i.test(line);
  const width = Math.max(...lines.map((line) => line.split('\t').length));
  if (width === 1) return text;

  // A spreadsheet may leave off a row's empty cells, which in a file would be a sign of damage.
  const padded = lines.map((line) => line + '\t'.repeat(width - line.split('\t').length));
  return [...(lines.some(isHeader) ? [] : [headers.slice(0, width).join('\t')]), ...padded].join('\n');
}

/** @param {Values} component */
const isUntouched = ({ age, actions, lifetime }) => !age && !actions?.length && Object.keys(lifetime ?? {}).length <= 1;

/**
 * A pasted component replaces one of the same name, and blank rows make way.
 * @param {Values} scenario
 * @param {string} text
 * @returns {Promise<string>} What was done.
 */
export async function paste(scenario, text) {
  const table = await call('components', { text: withHeader(text), time_unit: scenario.time_unit ?? 'month' });
  for (const { name } of scenario.components.filter(isUntouched)) replaceName(scenario, name, undefined);
  scenario.components = scenario.components.filter((/** @type {Values} */ each) => !isUntouched(each));

  for (const pasted of table.components) {
    const at = scenario.components.findIndex((/** @type {Values} */ each) => each.name === pasted.name);
    scenario.components[at < 0 ? scenario.components.length : at] = { name: pasted.name, state: working, ...pasted };
    if (at < 0 || pasted.name in table.groups) place(scenario, pasted.name, table.groups[pasted.name] ?? '');
  }

  const news = [
    `Pasted ${table.components.length} components.`,
    table.components.some((/** @type {Values} */ { state }) => !state) && 'Those with no state were taken as working.',
    !stagesOf(scenario) && 'Put any new ones into the structure, in the form.',
    ...table.warnings,
  ];
  return news.filter(Boolean).join(' ');
}
