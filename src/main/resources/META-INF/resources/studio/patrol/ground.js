/** @import {Geometry, Place} from "../messages.js" */

/** @typedef {[number, number]} Point Metres east and south of the base. */
/** @typedef {{rings: Point[][], isArea: boolean}} Outline A polygon with its holes, or a line, or a point. */

const EQUATOR_RADIUS = 6_378_137;
const ECCENTRICITY_SQUARED = 0.00669438;
const RADIAN = Math.PI / 180;

/** A local projection to metres around the base. It is linear in longitude and latitude, as the density's picture is. */
export class Ground {
  #base;
  #east;
  #north;

  /** @param {Place} base */
  constructor(base) {
    const flatness = 1 - ECCENTRICITY_SQUARED * Math.sin(base.lat * RADIAN) ** 2;
    this.#base = base;
    this.#east = (RADIAN * EQUATOR_RADIUS * Math.cos(base.lat * RADIAN)) / Math.sqrt(flatness);
    this.#north = (RADIAN * EQUATOR_RADIUS * (1 - ECCENTRICITY_SQUARED)) / flatness ** 1.5;
  }

  /** @param {number} lon @param {number} lat @returns {Point} */
  point(lon, lat) {
    return [wrap(lon - this.#base.lon) * this.#east, (this.#base.lat - lat) * this.#north];
  }

  /** @param {Point} point @returns {Place} */
  place([x, y]) {
    return { lon: wrap(this.#base.lon + x / this.#east), lat: this.#base.lat - y / this.#north };
  }

  /** @param {Geometry} geometry @returns {Outline[]} */
  outlines({ type, coordinates, geometries }) {
    if (geometries) {
      return geometries.flatMap((part) => this.outlines(part));
    }
    if (type.startsWith("Multi")) {
      return coordinates.flatMap((/** @type {unknown} */ part) => this.outlines({ type: type.slice(5), coordinates: part }));
    }
    if (coordinates.length === 0) {
      return [];
    }
    /** @type {number[][][]} */
    const rings = type === "Polygon" ? coordinates : type === "Point" ? [[coordinates]] : [coordinates];
    return [{ rings: rings.map((ring) => ring.map(([lon, lat]) => this.point(lon, lat))), isArea: type === "Polygon" }];
  }
}

/** @param {number} degrees of longitude, brought to within 180 of 0 */
function wrap(degrees) {
  return degrees - 360 * Math.round(degrees / 360);
}
