import { encode, flatten, playVideo } from "./feed.js";

/** The longer side of a still image: enough for the most points that a stream takes. */
const IMAGE_SIDE = 1280;

/** The most that the service takes in one update, unless it is set otherwise. */
const LARGEST_BYTES = 16 << 20;

const VIDEO_NAME = /\.(mp4|m4v|mov|webm|mkv|ogv|avi|mpe?g|m2?ts|wmv|flv)$/i;

/** @param {File} file */
export function isVideo(file) {
  return file.type.startsWith("video/") || VIDEO_NAME.test(file.name);
}

/**
 * Reads an image as PNG. A file that the browser cannot decode is returned unchanged, since the service reads more formats and
 * explains what is wrong.
 * @param {File} file
 */
export function readImage(file) {
  return decode(file).then(
    (bytes) => ({ bytes, isDecoded: true }),
    async () => ({ bytes: await readUnchanged(file), isDecoded: false }),
  );
}

/** @param {File} file */
export function openVideo(file) {
  const src = URL.createObjectURL(file);
  return playVideo("video", { src }, { release: () => URL.revokeObjectURL(src) }).catch(() => {
    throw new Error(`This browser cannot play ${file.name}. Save it as MP4 or WebM, or play it with "meander send".`);
  });
}

/** Decodes with an image element, which applies a photo's EXIF orientation and also reads SVG. @param {File} file */
async function decode(file) {
  const image = new Image();
  image.src = URL.createObjectURL(file);
  try {
    await image.decode();
    // An SVG is enlarged: it is sharp at any size, and its declared size is often tiny.
    const zoom = file.type === "image/svg+xml" ? IMAGE_SIDE : 1;
    const canvas = document.createElement("canvas");
    flatten(canvas, image, { width: zoom * image.naturalWidth, height: zoom * image.naturalHeight, side: IMAGE_SIDE });
    return encode(canvas, "image/png");
  } finally {
    URL.revokeObjectURL(image.src);
  }
}

/** @param {File} file */
async function readUnchanged(file) {
  if (file.size > LARGEST_BYTES) {
    throw new Error('This browser cannot read it, and it is over 16 MiB. Save it as PNG or JPEG, or use "meander render".');
  }
  const bytes = new Uint8Array(await file.arrayBuffer().catch(() => new ArrayBuffer(0)));
  // Rejects a folder, which has no bytes, and JSON, which the service would read as another kind of update, such as a spec. JSON
  // in UTF-16 or UTF-32 begins with zeros and a byte order mark that UTF-8 cannot decode.
  if (!/^[\s\0\ufffd]*[^\s\0\ufffd{]/.test(new TextDecoder().decode(bytes.subarray(0, 256)))) {
    throw new Error("It holds no picture. Choose an image or a video.");
  }
  return bytes;
}
