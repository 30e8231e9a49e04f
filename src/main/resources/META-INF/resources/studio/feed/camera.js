import { playVideo } from "./feed.js";

/** What to do, by the name of getUserMedia's error. @type {Record<string, string>} */
const ADVICE = {
  NotAllowedError:
    "This page may not use the camera. Allow it with the icon in the address bar, or in your system's privacy settings, and try again.",
  NotFoundError: "No camera was found. Connect one, or open an image or a video instead.",
  NotReadableError: "The camera could not be read. Close any other program that is using it, and try again.",
};

/** Opens the user's camera, mirrored unless it faces away. An error's message says what to do. */
export async function openCamera() {
  if (!navigator.mediaDevices) {
    throw new Error(
      "Browsers allow a camera only on localhost or over HTTPS. Open this page that way, for example through an SSH tunnel, " +
        "or open an image or a video instead.",
    );
  }
  const stream = await navigator.mediaDevices
    .getUserMedia({ video: { width: 640, height: 480, frameRate: 30, facingMode: "user" } })
    .catch((error) => {
      throw new Error(ADVICE[error.name] ?? `${error.message}. Try again, or open an image or a video instead.`);
    });
  const [track] = stream.getVideoTracks();
  const isMirrored = track.getSettings().facingMode !== "environment";
  const feed = await playVideo("camera", { srcObject: stream }, { isMirrored, release: () => track.stop() });
  track.onended = () => feed.onFailure?.("It was unplugged, or its permission was taken back.");
  return feed;
}
