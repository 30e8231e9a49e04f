// Starts the page, and decides which stream is on show: the address's, the one that the user picks, or the page's own.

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

/** Sets this tab's streams apart from other people's. It lasts through a reload, and so do their settings. */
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

/** The user's latest wish for a feed, an image or a stream. One that takes time gives way to a later one. */
let wish = new AbortController();

function newWish() {
  wish.abort();
  wish = new AbortController();
  return wish.signal;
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
  newWish();
  show(id, how);
}

/**
 * @param {string} name of the tab's stream for such feeds
 * @param {Promise<Feed>} opening
 * @param {string} failure a heading for it
 */
async function play(name, opening, failure) {
  const signal = newWish();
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
 * A running feed, or a file that may be no picture, changes nothing on the page until the service has drawn it.
 * @param {File} file
 */
async function draw(file) {
  const [id, signal] = [`file-${TAB}`, newWish()];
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
  // A stream that is being fed keeps its link, which tries again by itself.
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
  // The link reports an outage too, and the two would take turns.
  (error) => studio.isLinked || document.body.classList.contains("offline") || studio.showOutage(reasonOf(error)),
);
