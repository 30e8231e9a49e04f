/** @import {Marks} from "./marks.js" */
import { context2d } from "../dom.js";
import { STRIDE, THINNEST } from "./marks.js";

/**
 * Paints the same picture as GpuPainter, pixel by pixel, for a browser without a graphics card. Canvas strokes would be slower,
 * allow only one width per path, and lose ink wherever two marks share a pixel.
 */
export class CpuPainter {
  canvas = document.createElement("canvas");
  #context = context2d(this.canvas);
  #image = new ImageData(1, 1);

  /** @param {Marks} marks */
  paint(marks) {
    const { width, height } = this.canvas;
    if (this.#image.width !== width || this.#image.height !== height) {
      this.#image = new ImageData(width, height);
    }
    const level = marks.isLight ? 0 : 255;
    const [background] = new Uint32Array(Uint8Array.of(level, level, level, 255).buffer);
    new Uint32Array(this.#image.data.buffer).fill(background);
    for (const { first, strokes } of marks.runs) {
      for (let k = 0; k < strokes; k++) {
        sweep(this.#image.data, width, height, marks, first, k);
      }
    }
    this.#context.putImageData(this.#image, 0, 0);
  }
}

/**
 * Adds the ink of a run's stroke k: the share of each pixel that the pen covers, less what the previous stroke's end covered.
 * @param {Uint8ClampedArray} pixels
 * @param {number} width
 * @param {number} height
 * @param {Marks} marks
 * @param {number} first the point at which the run begins
 * @param {number} k
 */
function sweep(pixels, width, height, marks, first, k) {
  const { points, isJoined } = marks;
  const tail = STRIDE * (first + marks.step * k);
  const head = tail + STRIDE * marks.reach;
  const scale = width / marks.width;
  const tailX = points[tail] * scale;
  const tailY = (points[tail + 1] * height) / marks.height;
  const alongX = points[head] * scale - tailX;
  const alongY = (points[head + 1] * height) / marks.height - tailY;
  const span = Math.sqrt(alongX * alongX + alongY * alongY);
  const perSquare = span > 0 ? 1 / (span * span) : 0;

  const tailExact = points[tail + 2] * scale;
  const headExact = points[head + 2] * scale;
  const tailRadius = Math.max(tailExact, THINNEST);
  const headRadius = Math.max(headExact, THINNEST);
  const caps = isJoined ? 0 : Math.PI / 2;
  const wanted = (tailExact + headExact) * span + caps * (tailExact ** 2 + headExact ** 2);
  const drawn = (tailRadius + headRadius) * span + caps * (tailRadius ** 2 + headRadius ** 2 + 1 / 6);
  const strength = (marks.isLight ? 127.5 : -127.5) * (drawn > 0 ? wanted / drawn : 1);
  const red = strength * (points[tail + 3] + points[head + 3]);
  const green = strength * (points[tail + 4] + points[head + 4]);
  const blue = strength * (points[tail + 5] + points[head + 5]);

  const tailRim = tailRadius + 0.5;
  const headRim = headRadius + 0.5;
  const left = Math.max(0, Math.ceil(tailX + Math.min(-tailRim, alongX - headRim) - 0.5)) | 0;
  const right = Math.min(width - 1, Math.floor(tailX + Math.max(tailRim, alongX + headRim) - 0.5)) | 0;
  const top = Math.max(0, Math.ceil(tailY + Math.min(-tailRim, alongY - headRim) - 0.5)) | 0;
  const bottom = Math.min(height - 1, Math.floor(tailY + Math.max(tailRim, alongY + headRim) - 0.5)) | 0;
  const farthest = Math.max(tailRim, headRim) ** 2;
  const follows = isJoined && k > 0;
  for (let row = top; row <= bottom; row++) {
    const y = row + 0.5 - tailY;
    for (let column = left, at = 4 * (row * width + left); column <= right; column++, at += 4) {
      const x = column + 0.5 - tailX;
      const nearest = clamp((x * alongX + y * alongY) * perSquare);
      const offX = x - nearest * alongX;
      const offY = y - nearest * alongY;
      const off = offX * offX + offY * offY;
      if (off < farthest) {
        let swept = cover(tailRim + nearest * (headRim - tailRim), off);
        if (swept < 1) {
          const last = cover(headRim, (x - alongX) * (x - alongX) + (y - alongY) * (y - alongY));
          swept = last > swept ? last : swept;
        }
        const fresh = follows ? swept - cover(tailRim, x * x + y * y) : swept;
        if (fresh > 0) {
          pixels[at] += fresh * red;
          pixels[at + 1] += fresh * green;
          pixels[at + 2] += fresh * blue;
        }
      }
    }
  }
}

/**
 * The share of a pixel that a disc covers.
 * @param {number} rim the disc's radius plus half a pixel
 * @param {number} square the pixel's squared distance from the disc's centre
 */
function cover(rim, square) {
  return square < rim * rim ? clamp(rim - Math.sqrt(square)) : 0;
}

/** @param {number} share */
function clamp(share) {
  return share < 0 ? 0 : share > 1 ? 1 : share;
}
