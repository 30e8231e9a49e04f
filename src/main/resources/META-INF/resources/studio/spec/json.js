// A spec as JSON text.

/** @import {Spec} from "../messages.js" */

/**
 * Keeps the digits of a number through JSON.stringify. Missing in older browsers.
 * @type {((text: string) => unknown) | undefined}
 */
const rawJson = /** @type {any} */ (JSON).rawJSON;

/**
 * Parses a spec, keeping the seed's digits: it has 64 bits, more than a JavaScript number holds, and an edit must send it back
 * unchanged.
 * @param {string} json
 * @returns {Spec} without the type of an update
 */
export function parseSpec(json) {
  /** @param {string} name @param {unknown} value @param {{source: string}} [token] */
  const keepSeed = (name, value, token) =>
    name === "seed" && typeof value === "number" && !Number.isSafeInteger(value) && token && rawJson
      ? rawJson(token.source)
      : value;
  const spec = { ...JSON.parse(json, keepSeed) };
  delete spec.type;
  return spec;
}

/** Indented, with each pair of coordinates on one line. @param {Spec} spec */
export function formatSpec(spec) {
  return JSON.stringify(spec, null, 2).replace(/\[\n\s+([-\d.e]+),\s+([-\d.e]+)\s+\]/g, "[$1, $2]");
}

/** The names of the fields in which two specs differ. @param {Spec} one @param {Spec} other @returns {string[]} */
export function differences(one, other) {
  return Object.keys({ ...one, ...other })
    .filter((name) => JSON.stringify(one[name]) !== JSON.stringify(other[name]))
    .flatMap((name) => (name === "patrol" && one.patrol && other.patrol ? differences(one.patrol, other.patrol) : name));
}
