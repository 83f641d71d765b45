import { call } from '../common/server.js';
import { ofReading } from './options.js';

/** @import { Files, Options } from '../common/types.js' */

/**
 * @typedef {object} Column
 * @property {string} header
 * @property {string} name What an option calls it.
 * @property {string | null} role
 * @property {string[]} cells
 * @property {{value: string, rows: number}[]} values
 */

/**
 * @typedef {object} Table
 * @property {string} source
 * @property {string} name
 * @property {string | null} read_as
 * @property {number} rows
 * @property {boolean} lacks_header
 * @property {Column[]} columns
 */

/** @typedef {{tables: Table[], is_read: boolean, as_of: string | null, kept: string, reconciliation: string}} Preview */

/**
 * How some files are read, or nothing if they cannot even be opened. The study itself then says why.
 * @param {Files} files
 * @param {Options} options
 * @param {AbortSignal} [signal]
 * @returns {Promise<Preview | undefined>}
 */
export const previewOf = (files, options, signal) =>
  call('columns', { study: 'review', files, options: ofReading(options) }, signal).catch(() => undefined);
