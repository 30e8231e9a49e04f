// A feed is a source of frames in the browser: a camera or a video.

import { context2d, resize } from "../dom.js";

/** @typedef {{bytes: Uint8Array<ArrayBuffer>, picture: HTMLCanvasElement}} Frame */

/**
 * @typedef {object} Feed
 * @property {"camera" | "video"} kind
 * @property {() => Frame} capture grabs the current frame
 * @property {() => void} stop releases the camera or the file
 * @property {() => void} [onFrame] set by the caller, and called for each new frame
 * @property {(reason: string) => void} [onFailure] set by the caller, and called if the feed fails
 */

/** The longer side of a video's frames. More pixels cost time, and a drawing of thousands of points does not show them. */
const VIDEO_SIDE = 640;

/** The JPEG quality. Below this, block artefacts make the line jitter. */
const QUALITY = 0.9;

/**
 * Paints a picture on white, scaled down to fit.
 * @param {HTMLCanvasElement} canvas
 * @param {CanvasImageSource} picture
 * @param {{width: number, height: number, side: number, isMirrored?: boolean}} how its size, and the limit of its longer side
 */
export function flatten(canvas, picture, { width, height, side, isMirrored }) {
  const scale = Math.min(1, side / Math.max(width, height));
  resize(canvas, Math.max(1, Math.round(scale * width)), Math.max(1, Math.round(scale * height)));
  const context = context2d(canvas, { alpha: false, willReadFrequently: true });
  context.setTransform(isMirrored ? -1 : 1, 0, 0, 1, isMirrored ? canvas.width : 0, 0);
  context.fillStyle = "white";
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.imageSmoothingQuality = "high";
  context.drawImage(picture, 0, 0, canvas.width, canvas.height);
}

/**
 * Encodes synchronously. toBlob may wait until the page is idle, which it rarely is during playback.
 * @param {HTMLCanvasElement} canvas
 * @param {"image/jpeg" | "image/png"} type
 */
export function encode(canvas, type) {
  const text = atob(canvas.toDataURL(type, QUALITY).split(",")[1]);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) {
    bytes[i] = text.charCodeAt(i);
  }
  return bytes;
}

/**
 * Plays a video without sound, in a loop. Fails if the browser cannot show it.
 * @param {"camera" | "video"} kind
 * @param {Pick<Partial<HTMLVideoElement>, "src" | "srcObject">} source
 * @param {{isMirrored?: boolean, release: () => void}} options
 * @returns {Promise<Feed>}
 */
export async function playVideo(kind, source, { isMirrored, release }) {
  const video = Object.assign(document.createElement("video"), { muted: true, loop: true, playsInline: true }, source);
  const canvas = document.createElement("canvas");
  /** @type {Feed} */
  const feed = {
    kind,
    capture() {
      flatten(canvas, video, { width: video.videoWidth, height: video.videoHeight, side: VIDEO_SIDE, isMirrored });
      return { bytes: encode(canvas, "image/jpeg"), picture: canvas };
    },
    stop() {
      video.onerror = video.srcObject = null;
      video.removeAttribute("src");
      video.load();
      release();
    },
  };
  try {
    await video.play();
    if (video.videoWidth === 0) {
      throw new Error("It has no picture.");
    }
  } catch (error) {
    feed.stop();
    throw error;
  }
  const announce = () => {
    video.requestVideoFrameCallback(announce);
    feed.onFrame?.();
  };
  announce();
  video.onerror = () => feed.onFailure?.("The browser cannot play the rest of it.");
  return feed;
}
