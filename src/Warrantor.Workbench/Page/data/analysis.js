// Opens an analysis that the page or a command has saved.
import { catalogue, studyNamed } from '../api.js';
import { tell } from '../notice.js';
import { replaceInput, state } from '../state.js';
import { optionKeys } from './options.js';

/** @import { DataInput, Files, Options, ScenarioInput, Study } from '../common/types.js' */

const header = ['$schema', 'version', 'kind', 'files'];

/**
 * A stored last day belongs to the stored files, and goes with them.
 * @param {Options} options
 * @param {string[]} names
 * @param {Files} files
 * @returns {DataInput}
 */
export function withFiles(options, names, files) {
  const { as_of, ...others } = options;
  const areStored = Object.keys(files).every((name) => names.includes(name));
  return { files, options: areStored && as_of ? options : others };
}

/**
 * @param {ScenarioInput} file The analysis as it was read, with any data that were dropped beside it.
 */
export function openAnalysis({ name, value, files }) {
  /** @type {Study[]} */
  const studies = catalogue.studies.filter((/** @type {Study} */ study) => !study.scenario);
  const known = [...header, ...studies.flatMap(optionKeys)];
  const stray = Object.keys(value).find((key) => !known.includes(key));
  if (value.version !== '1') throw new Error(`${name} is not of version 1, which is the one that this release reads.`);
  if (stray) throw new Error(`${name} has the key “${stray}”, which no analysis takes.`);

  const options = Object.fromEntries(
    Object.entries(value).filter(([key, each]) => !header.includes(key) && each != null),
  );
  const names = [value.files].flat().map((path) => String(path).replace(/^.*[/\\]/, ''));

  /** @type {Files} */
  const present = state.inputs.data?.files ?? {};
  const areHere = names.length > 0 && names.every((each) => each in present);
  const data =
    Object.keys(files).length === 0 && areHere ? Object.fromEntries(names.map((each) => [each, present[each]])) : files;
  const hasData = Object.keys(data).length > 0;
  const input = hasData ? withFiles(options, names, data) : { files: {}, options, awaits: names };
  const undo = replaceInput('data', input, studyNamed(value.kind)?.name ?? 'review');
  tell(
    hasData ? `Opened ${name}.` : `Opened ${name}. Now drop ${names.join(' and ') || 'its data'}, or newer files.`,
    undo,
  );
}
