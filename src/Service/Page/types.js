// The shapes that the modules share. Those of results hold only the keys that the page reads; docs/results.md has them all.

/**
 * @typedef {{name: string, content: Blob, isPasted: boolean}} Data
 * @typedef {[name: string, value: string | null]} Flag A flag without its dashes. A switch has no value.
 * @typedef {{data: Data, words: string[], flags: Flag[]}} Job The words are the command, and for a procedure its id.
 * @typedef {{json: string, html: string | null, warnings: string[]}} Answer
 *
 * @typedef {{name: string, description: string, schema: {type: string}}} Parameter
 * @typedef {{summary: string, parameters: Parameter[]}} Operation
 * @typedef {{name: string, hash: string | null, families: string[], procedures: string[]}} Plugin
 * @typedef {{id: string, title: string, settings: Parameter[]}} Procedure
 * @typedef {{families: string[], procedures: Procedure[], inputFlags: Set<string>}} Catalog
 *
 * @typedef {{label: string, key: string}} Column
 * @typedef {{sheets: string[], columns: Column[], rows: {line: number, cells: string[]}[], error: string | null}} Preview
 */

/**
 * @typedef {object} Series
 * @property {string} name
 * @property {string | null} unit
 * @property {number} n
 * @property {number} leftCensored
 * @property {number} rightCensored
 * @property {number} intervalCensored
 * @property {string[]} notes
 * @property {string | null} error
 */

/**
 * @typedef {Series & {missing: number | null, min: number | null, max: number | null}} Description
 *
 * @typedef {{lower: number | null, upper: number | null, at: Record<string, number> | null}} Estimate
 * @typedef {Estimate & {p: number, returnPeriod: number | null, value: number | null}} Quantile
 * @typedef {Estimate & {x: number, probability: number | null}} Exceedance
 * @typedef {{quantiles: Quantile[], designLife: Quantile[], exceedances: Exceedance[], warnings: string[]}} Design
 * @typedef {{family: string, pooled: boolean, warnings: string[]}} Fit
 * @typedef {Series & {tail: string, level: number | null, peaks: object | null, summary: string | null, design: Design | null, fits: Fit[]}} Fitted
 */

/**
 * @typedef {object} ProcedureResult
 * @property {string} name
 * @property {string | null} summary
 * @property {Record<string, unknown>} values
 * @property {string[]} conventions
 * @property {string[]} notes
 * @property {string[]} warnings
 * @property {string | null} error
 */

export {};
