// Starts the page, and decides which stream it shows: the one in the URL, one that the user picks, or one that the page feeds.

/** @import {Feed} from "./feed/feed.js" */
/** @import {Spec} from "./messages.js" */
import { choose, chosen } from "./address.js";
import { find, say } from "./dom.js";
import { openCamera } from "./feed/camera.js";
import { acceptFiles } from "./feed/drop.js";
import { isVideo, openVideo, readImage } from "./feed/file.js";
import { uploadImage } from "./feed/upload.js";
import { StreamList } from "./list.js";
import { clearNoticeOnAction, showFailure, showNotice } from "./notice.js";
import { recall, remember } from "./storage.js";
import { Studio } from "./studio.js";
import { whenTokenComes } from "./token.js";
import { reasonOf } from "./words.js";

/** A suffix that keeps this tab's streams apart from other people's. It survives a reload, and so do their settings. */
const TAB = recall("meander-tab") || Math.random().toString(36).slice(2, 6);
remember("meander-tab", TAB);

const camera = find("camera", HTMLButtonElement);
const stopVideo = find("stop-video", HTMLButtonElement);
const list = new StreamList((id) => pick(id, "pushState"));
const studio = new Studio(() => {
  const kind = studio.feed?.kind;
  camera.classList.toggle("on", kind === "camera");
  say(camera, kind === "camera" ? "Stop the camera" : "Use my camera");
  stopVideo.hidden = kind !== "video";
  // The list's own polling reports a failure.
  list.refresh().catch(() => {});
});

/** Aborts the user's previous action (opening a feed, an image or a stream) when a new one starts. */
let action = new AbortController();

function startAction() {
  action.abort();
  action = new AbortController();
  return action.signal;
}

/** @param {string} id @param {"pushState" | "replaceState"} how @param {Spec} [settings] for it, if it does not exist */
function show(id, how, settings) {
  choose("stream", id, how);
  list.select(id);
  if (id !== studio.id) {
    studio.watch(id, settings);
  }
}

/** @param {string} id @param {"pushState" | "replaceState"} how */
function pick(id, how) {
  startAction();
  show(id, how);
}

/**
 * @param {string} name of the tab's stream for such feeds
 * @param {Promise<Feed>} opening
 * @param {string} failure the heading of the notice if it fails
 */
async function play(name, opening, failure) {
  const signal = startAction();
  try {
    const feed = await opening;
    if (signal.aborted) {
      feed.stop();
    } else {
      show(`${name}-${TAB}`, "pushState", studio.settings);
      studio.startFeed(feed);
    }
  } catch (error) {
    showFailure(failure, error);
  }
}

/**
 * Uploads an image. If a feed is running, or the file may not be a picture, the page changes only once the service has drawn it.
 * @param {File} file
 */
async function draw(file) {
  const [id, signal] = [`file-${TAB}`, startAction()];
  try {
    const { bytes, isDecoded } = await readImage(file);
    signal.throwIfAborted();
    clearNoticeOnAction();
    const { settings } = studio;
    if (isDecoded && !studio.feed) {
      show(id, "pushState", settings);
    }
    const { trajectory } = await studio.whileUploading(uploadImage(id, bytes, settings, signal));
    studio.stopFeed();
    show(id, "pushState", settings);
    if (trajectory?.density === "motion" && trajectory.tone) {
      showNotice(`${file.name} is a still picture`, "Motion draws only what changes. To draw all of it, set Follow to Dark.");
    }
  } catch (error) {
    if (!signal.aborted) {
      showFailure(`${file.name} was not drawn`, error);
    }
  }
}

camera.onclick = () => {
  if (studio.feed?.kind === "camera") {
    studio.stopFeed();
  } else {
    void play("camera", openCamera(), "The camera did not start");
  }
};
stopVideo.onclick = () => {
  studio.stopFeed();
  find("open", HTMLButtonElement).focus();
};
acceptFiles((file) => (isVideo(file) ? play("file", openVideo(file), "The file was not opened") : draw(file)));
addEventListener("popstate", () => pick(chosen("stream"), "replaceState"));

whenTokenComes(() => {
  studio.showOutage("");
  // A stream that is being fed keeps its WebSocket, which retries by itself.
  if (!studio.feed) {
    studio.watch(studio.id, studio.settings);
  }
});

list.select(chosen("stream"));
studio.watch(chosen("stream"));
void list.follow(
  (ids) => {
    if (!document.body.classList.contains("watching")) {
      studio.showOutage("");
    }
    if (!studio.id && ids.length > 0) {
      show(ids.includes("demo") ? "demo" : ids[0], "replaceState");
    }
  },
  // The WebSocket reports an outage too, and the two messages would alternate.
  (error) => studio.isLinked || document.body.classList.contains("offline") || studio.showOutage(reasonOf(error)),
);
