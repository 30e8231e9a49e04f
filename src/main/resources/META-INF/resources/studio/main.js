// Starts the page, and decides which stream is on show: the address's, the one that the user picks, or the page's own.

/** @import {Feed} from "./feed/feed.js" */
import { choose, chosen } from "./address.js";
import { find, say } from "./dom.js";
import { openCamera } from "./feed/camera.js";
import { acceptFiles } from "./feed/drop.js";
import { openFile } from "./feed/file.js";
import { StreamList } from "./list.js";
import { showNotice } from "./notice.js";
import { Studio } from "./studio.js";
import { whenTokenComes } from "./token.js";
import { reasonOf } from "./words.js";

/** Sets this tab's streams apart from other people's. */
const TAB = Math.random().toString(36).slice(2, 6);

const camera = find("camera", HTMLButtonElement);
const stopVideo = find("stop-video", HTMLButtonElement);
const list = new StreamList((id) => show(id, "pushState"));
const studio = new Studio(() => {
  const kind = studio.feed?.kind;
  camera.classList.toggle("on", kind === "camera");
  say(camera, kind === "camera" ? "Stop the camera" : "Use my camera");
  stopVideo.hidden = kind !== "video";
  // The list's own polling reports a failure.
  list.refresh().catch(() => {});
});

/** Counts the user's wishes for a feed or a stream. A feed that is slow to open gives way to a later wish. */
let wishes = 0;

/** @param {string} id @param {"pushState" | "replaceState"} how */
function show(id, how) {
  wishes++;
  choose("stream", id, how);
  list.select(id);
  if (id !== studio.id) {
    studio.watch(id);
  }
}

/**
 * @param {string} name of the tab's stream for such feeds
 * @param {Promise<Feed>} opening
 * @param {string} failure a heading for it
 */
async function play(name, opening, failure) {
  const wish = ++wishes;
  try {
    const feed = await opening;
    if (wish === wishes) {
      show(`${name}-${TAB}`, "pushState");
      studio.startFeed(feed);
    } else {
      feed.stop();
    }
  } catch (error) {
    showNotice(failure, reasonOf(error));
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
acceptFiles((file) => play("file", openFile(file), "The file was not opened"));
addEventListener("popstate", () => show(chosen("stream"), "replaceState"));

whenTokenComes(() => {
  studio.showOutage("");
  // A stream that is being fed keeps its link, which tries again by itself.
  if (!studio.feed) {
    studio.watch(studio.id);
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
  (error) => studio.isLinked || studio.showOutage(reasonOf(error)),
);
