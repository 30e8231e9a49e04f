import { context2d, resize } from "../dom.js";

/** From a low density to a high one, as on the service's maps. */
export const BANDS = ["#fff9e5", "#fff1c7", "#ffe7a8", "#ffda8a", "#ffca70", "#fdb65b", "#f99f4b"];

/** Above 1, the bands are narrower at the low end, where most of a map is. */
const GAMMA = 1.6;

/** The scale ends at the density above which this share of the mass lies, so that one spike leaves room for the rest. */
const HOTTEST = 0.02;

/** The scale's top is at least this multiple of the mean, so that an even density is pale. */
const MIN_TOP = 3;

/** The longer side of the banded picture. With less the edges are jagged; more costs time at every revision. */
const SIDE = 1024;

/**
 * Paints a density in bands of colour.
 * @param {HTMLCanvasElement} canvas
 * @param {ImageBitmap} picture in grey, and black where there is most
 */
export function paintHeat(canvas, picture) {
  const zoom = SIDE / Math.max(picture.width, picture.height);
  resize(canvas, Math.ceil(zoom * picture.width), Math.ceil(zoom * picture.height));
  const context = context2d(canvas, { willReadFrequently: true });
  context.drawImage(picture, 0, 0, canvas.width, canvas.height);
  const image = context.getImageData(0, 0, canvas.width, canvas.height);
  const pixels = new Uint32Array(image.data.buffer);
  const counts = new Uint32Array(256);
  for (let i = 0; i < pixels.length; i++) {
    counts[255 - image.data[4 * i]]++;
  }
  const colors = palette(top(counts));
  for (let i = 0; i < pixels.length; i++) {
    pixels[i] = colors[255 - image.data[4 * i]];
  }
  context.putImageData(image, 0, 0);
}

/** @param {Uint32Array} counts of the pixels at each level */
function top(counts) {
  const mass = counts.reduce((sum, count, level) => sum + count * level, 0);
  const covered = counts.subarray(1).reduce((sum, count) => sum + count, 0);
  let level = 255;
  for (let left = HOTTEST * mass; left > level * counts[level]; level--) {
    left -= level * counts[level];
  }
  return Math.max(level, (MIN_TOP * mass) / Math.max(1, covered));
}

/** The RGBA pixel for each density level, transparent below the first band. @param {number} hottest */
function palette(hottest) {
  const bytes = new Uint8Array(4 * 256);
  for (let level = 0; level < 256; level++) {
    const band = Math.min(BANDS.length, Math.floor(BANDS.length * (level / hottest) ** (1 / GAMMA)));
    if (band > 0) {
      const color = parseInt(BANDS[band - 1].slice(1), 16);
      bytes.set([color >> 16, (color >> 8) & 255, color & 255, 255], 4 * level);
    }
  }
  return new Uint32Array(bytes.buffer);
}
