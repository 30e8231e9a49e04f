/** @import {Feed, Frame} from "./feed.js" */
import { encode, flatten, playVideo } from "./feed.js";

/** The longer side of a still image: enough for the most points that a stream takes. */
const IMAGE_SIDE = 1280;

/** The most that the service takes in one update, unless it is set otherwise. */
const LARGEST_BYTES = 16 << 20;

const VIDEO_NAME = /\.(mp4|m4v|mov|webm|mkv|ogv|avi|mpe?g|m2?ts|wmv|flv)$/i;

/**
 * An image or a video. What the browser cannot decode is left to Meander, which reads more formats and says what is wrong.
 * @param {File} file
 * @returns {Promise<Feed>}
 */
export async function openFile(file) {
  if (file.type.startsWith("video/") || VIDEO_NAME.test(file.name)) {
    return openVideo(file);
  }
  const frame = await decode(file).catch(() => asItIs(file));
  return { kind: "image", isMoving: false, capture: () => frame, stop() {} };
}

/** @param {File} file */
function openVideo(file) {
  const src = URL.createObjectURL(file);
  return playVideo("video", { src }, { release: () => URL.revokeObjectURL(src) }).catch(() => {
    throw new Error(`This browser cannot play ${file.name}. Save it as MP4 or WebM, or play it with "meander send".`);
  });
}

/**
 * An image element turns a photo upright, and also reads SVG.
 * @param {File} file
 * @returns {Promise<Frame>}
 */
async function decode(file) {
  const image = new Image();
  image.src = URL.createObjectURL(file);
  try {
    await image.decode();
    // Vectors are sharp at any size, and their own is often tiny.
    const zoom = file.type === "image/svg+xml" ? IMAGE_SIDE : 1;
    const canvas = document.createElement("canvas");
    flatten(canvas, image, { width: zoom * image.naturalWidth, height: zoom * image.naturalHeight, side: IMAGE_SIDE });
    return { bytes: encode(canvas, "image/png") };
  } finally {
    URL.revokeObjectURL(image.src);
  }
}

/** @param {File} file @returns {Promise<Frame>} */
async function asItIs(file) {
  if (file.size > LARGEST_BYTES) {
    throw new Error(
      `This browser cannot read ${file.name}, and it is over 16 MiB. Save it as PNG or JPEG, or use "meander render".`,
    );
  }
  const bytes = new Uint8Array(await file.arrayBuffer().catch(() => new ArrayBuffer(0)));
  // A folder has no bytes, and JSON would be taken for another kind of update.
  if (/^\s*($|\{)/.test(new TextDecoder().decode(bytes.subarray(0, 256)))) {
    throw new Error(`${file.name} holds no picture. Choose an image or a video.`);
  }
  return { bytes };
}
