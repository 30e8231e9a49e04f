// The types of the service's messages. See docs/streams.md and docs/http.md.

/** @typedef {{lon: number, lat: number}} Place */
/** @typedef {{type: string, coordinates?: any, geometries?: Geometry[]}} Geometry */
/** @typedef {{base: Place, area?: Geometry, noFly?: Geometry[], clearance?: number}} Patrol */
/** @typedef {{patrol?: Patrol, [field: string]: any}} Spec */
/** @typedef {{partition: number, offset: number}} Source Where an update is on Kafka. */
/** @typedef {{code: string, reason: string, source?: Source, kept?: boolean}} Rejection */
/** @typedef {{code: string, reason: string}} Warning */

/**
 * @typedef {object} Summary A row of the list of streams.
 * @property {string} stream
 * @property {number} revision
 * @property {string} shape
 * @property {number} points
 * @property {{sorties: number, warnings: Warning[]}} [patrol]
 */

/**
 * @typedef {object} Trajectory
 * @property {number} revision
 * @property {Source} source
 * @property {number} skipped
 * @property {"cold" | "warm"} start
 * @property {"curve" | "dots" | "dashes"} shape
 * @property {number} width
 * @property {number} height
 * @property {boolean} closed
 * @property {number[]} [curveStarts]
 * @property {Record<string, number>} bounds
 * @property {number[]} x
 * @property {number[]} y
 * @property {number[]} [weights]
 * @property {string[]} [colors]
 * @property {string} [density]
 * @property {number} [tone]
 * @property {number} solveMillis
 */

/**
 * @typedef {object} Flight What a patrol's trajectory adds.
 * @property {string} crs
 * @property {string} t0
 * @property {number} dt
 * @property {number[]} recharges
 * @property {number} unreachable
 * @property {Warning[]} warnings
 */

/** @typedef {Trajectory & Flight} Route */

/**
 * @param {Trajectory} trajectory
 * @returns {trajectory is Route}
 */
export function isRoute(trajectory) {
  return "crs" in trajectory;
}

/** Whether the whole update was stored, and only its fit has failed. @param {Rejection} rejection */
export function isUnfitted({ code, kept }) {
  return kept === true && code !== "bad-update";
}
