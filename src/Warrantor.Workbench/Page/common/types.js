// The shapes that the page's parts pass among them.

/** @typedef {Record<string, any>} Values A scenario's values, a JSON Schema or a result. */

/** @typedef {Record<string, string | string[] | undefined>} Options */

/** @typedef {Record<string, string>} Files Upload ids by file name. */

/** @typedef {{name: string, scenario: Values | null, options: Values[]}} Study */

/** @typedef {{study: string, files: Files, options: Options, scenario?: string, name?: string}} Run */

/** @typedef {{key: string | null, source: string, detail: string}} Problem */

/**
 * @typedef {object} DataInput What the studies of field data share.
 * @property {Files} files
 * @property {Options} options
 * @property {boolean} [isExample]
 * @property {string[]} [awaits] The files that an opened analysis names, until some are dropped.
 * @property {{asOf: string, reserve: number, filters?: string}} [reviewed] What the last review showed.
 * @property {string} [rolledFor] The filters under which the opening reserve that the page put in was found.
 * @property {string} [rolledFrom] The day that the page, and not the user, put in as the start of the movement.
 */

/** @typedef {{key: string, from: string, to: string, step?: string}} Range */

/**
 * @typedef {object} ScenarioInput
 * @property {string} name
 * @property {string} text
 * @property {Values} value
 * @property {Files} files
 * @property {Options} options
 * @property {'form' | 'yaml'} [ahead] The side that the other has yet to catch up with.
 * @property {Range[]} [sweep]
 * @property {Range[]} [uncertain]
 */

/**
 * @typedef {object} Panels What a kind of study adds to its view.
 * @property {HTMLElement} [above] Stands over the answer.
 * @property {HTMLElement} [beside] Stands over the form.
 * @property {(run: Run, signal: AbortSignal) => Run} prepare Is told of each run, and may change it.
 * @property {() => void} [edited]
 * @property {(result: Values) => void} [answered]
 * @property {(problems: Problem[]) => void} [mark]
 */

export {};
