/** @import {Trajectory} from "../messages.js" */

/** The floats per point: x, y, half width, and the ink's difference from the background in red, green and blue. */
export const STRIDE = 6;

/** Thinner marks, in the screen's pixels, are drawn this wide and paler, or they would fall between the pixels. */
export const THINNEST = 0.6;

/** The largest half width, in radii of a dot of the same area, so that a curve leaves no huge blot where it rests. */
const WIDEST = 1.5;

/** The strength of the weakest saturated ink, such as yellow on white. */
const WEAKEST = 1 / 3;

/** The tone for a frame without mass, where the previous shape is shown and the picture's tone is 0. */
const HELD_TONE = 0.1;

/**
 * A trajectory as strokes of a round pen, whose width at each point lays down that point's share of the picture's tone, by the
 * same rules as the service's PNG. A run is one curve, or all dots or dashes. Its stroke k leads from its point k × step to its
 * point k × step + reach.
 */
export class Marks {
  /** The area of ink that each point stands for, in square pixels of the picture. */
  #areas;
  #isClosed;

  /** @param {Trajectory} trajectory */
  constructor({ shape, closed, curveStarts = [0], width, height, density, tone, x, y, weights, colors }) {
    const count = x.length + (closed ? curveStarts.length : 0);
    this.width = width;
    this.height = height;
    this.isLight = density === "light";
    this.isJoined = shape === "curve";
    this.step = shape === "dashes" ? 2 : 1;
    this.reach = shape === "dots" ? 0 : 1;
    this.runs = curveStarts.map((start, curve) => {
      const own = (curveStarts[curve + 1] ?? x.length) - start;
      const size = closed ? own + 1 : own;
      return { start, own, first: closed ? start + curve : start, size, strokes: this.isJoined ? size - 1 : size / this.step };
    });
    this.points = new Float32Array(STRIDE * count);
    this.#areas = new Float32Array(count);
    this.#isClosed = closed;
    const ink = (tone || HELD_TONE) * width * height;
    for (let k = 0, at = 0, run = 0; k < count; k++, at += STRIDE) {
      run += k === this.runs[run + 1]?.first ? 1 : 0;
      const { start, own, first } = this.runs[run];
      const i = start + ((k - first) % own);
      const effect = colors ? parseInt(colors[i].slice(1), 16) ^ (this.isLight ? 0 : 0xffffff) : 0xffffff;
      const red = (effect >> 16) / 255;
      const green = ((effect >> 8) & 255) / 255;
      const blue = (effect & 255) / 255;
      this.points[at] = x[i];
      this.points[at + 1] = y[i];
      this.points[at + 3] = red;
      this.points[at + 4] = green;
      this.points[at + 5] = blue;
      this.#areas[k] = (ink * (weights ? weights[i] : 1 / x.length)) / Math.max(WEAKEST, (red + green + blue) / 3);
    }
    this.#measure();
  }

  /** @param {Marks} other */
  canBecome(other) {
    return (
      this.points.length === other.points.length &&
      this.runs.length === other.runs.length &&
      this.runs[0].strokes === other.runs[0].strokes &&
      this.#isClosed === other.#isClosed &&
      this.width === other.width &&
      this.height === other.height &&
      this.isLight === other.isLight
    );
  }

  /** @param {Marks} goal @param {number} share of the way there, from 0 to 1 */
  approach(goal, share) {
    blend(this.points, goal.points, share);
    blend(this.#areas, goal.#areas, share);
    // Blended widths would make the drawing pulse, since a curve is shorter halfway between two revisions.
    this.#measure();
  }

  #measure() {
    this.runs.forEach(({ first, size }) => this.#measureRun(first, first + size - 1));
  }

  /**
   * Solves area = r × length + r² × caps, for the strokes that meet at a point and the round ends that it has.
   * @param {number} first
   * @param {number} last
   */
  #measureRun(first, last) {
    const seam = this.#isClosed ? this.#length(last - 1) : 0;
    for (let k = first, before = seam; k <= last; k++) {
      const starts = k < last && this.reach > 0 && k % this.step === 0;
      const after = starts ? this.#length(k) : this.#isClosed ? this.#length(first) : 0;
      const length = before + after;
      const caps = this.isJoined ? 0 : Math.PI / this.step;
      const area = this.#areas[k];
      const exact = (2 * area) / (length + Math.sqrt(length * length + 4 * caps * area));
      this.points[STRIDE * k + 2] = area > 0 ? Math.min(exact, WIDEST * Math.sqrt(area / Math.PI)) : 0;
      before = after;
    }
  }

  /** @param {number} k the point from which the stroke leads to the next */
  #length(k) {
    const dx = this.points[STRIDE * (k + 1)] - this.points[STRIDE * k];
    const dy = this.points[STRIDE * (k + 1) + 1] - this.points[STRIDE * k + 1];
    return Math.sqrt(dx * dx + dy * dy);
  }
}

/** @param {Float32Array} values @param {Float32Array} goals @param {number} share */
function blend(values, goals, share) {
  for (let i = 0; i < values.length; i++) {
    values[i] += share * (goals[i] - values[i]);
  }
}
