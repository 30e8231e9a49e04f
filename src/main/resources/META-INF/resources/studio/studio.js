/** @import {Feed} from "./feed/feed.js" */
/** @import {Rejection, Spec, Trajectory} from "./messages.js" */
import { find, say } from "./dom.js";
import { DownloadDialog } from "./downloads.js";
import { Sender } from "./feed/sender.js";
import { Figures } from "./figures.js";
import { Link } from "./link.js";
import { isRoute } from "./messages.js";
import { clearNoticeOnAction, clearNoticeOnResult, hideNotice, showFailure, showNotice, showRejection } from "./notice.js";
import { OutageError } from "./outage.js";
import { PatrolView } from "./patrol/view.js";
import { Source } from "./source.js";
import { Panel } from "./spec/panel.js";
import { Stage } from "./stage.js";

const STREAM_ID = /^[A-Za-z0-9._-]{1,128}$/;

/** The streams that this page makes, in any tab. */
const PAGE_STREAM_ID = /^(camera|file)-[a-z0-9]{1,4}$/;

/** The most cells that a patrol's density has on a side. */
const DENSITY_WIDTH = 512;

/** A new connection sends the latest result right after the spec. If none comes in this time, the stream was created anew. */
const RESULT_WAIT_MILLIS = 3000;

const CLOSE = '{"type":"close"}';
const NOTHING_YET = "Nothing here yet";

/** The controller for the stream that is shown. It passes the WebSocket's messages to the parts of the page. */
export class Studio {
  #stage = new Stage(() => this.#fetchSource());
  #patrol = new PatrolView();
  #panel = new Panel();
  #figures = new Figures();
  #downloads = new DownloadDialog();
  #closing = find("closing", HTMLDialogElement);
  #onChange;
  #id = "";

  /** Whether the stream exists, according to the current connection. @type {"unknown" | "absent" | "open"} */
  #presence = "unknown";

  /** The heading for a stream with no result. */
  #heading = NOTHING_YET;

  /** The spec for the controls, in place of the last one, when the stream next turns out not to exist. @type {Spec | null} */
  #nextSettings = null;

  /** The number of image uploads in progress. */
  #uploads = 0;
  #resultExpiry = 0;

  /** @type {Link | null} */
  #link = null;

  /** @type {Source | null} */
  #source = null;

  /** @type {Sender | null} */
  #sender = null;

  /** @type {Spec | null} */
  #spec = null;

  /** @type {Trajectory | null} */
  #latest = null;

  /** @param {() => void} onChange called when the stream begins or ends, and when the page starts or stops feeding it */
  constructor(onChange) {
    this.#onChange = onChange;
    find("close", HTMLButtonElement).onclick = () => this.#closing.showModal();
    find("really-close", HTMLButtonElement).onclick = () => this.#closeStream();
  }

  get id() {
    return this.#id;
  }

  /** What the page is sending to the stream. */
  get feed() {
    return this.#sender?.feed;
  }

  get isLinked() {
    return this.#link?.isOpen ?? false;
  }

  /**
   * The spec for a new stream of this tab: the current one, if it is a drawing's and the user has made or edited it.
   * @returns {Spec}
   */
  get settings() {
    const spec = this.#panel.spec ?? this.#nextSettings;
    return spec && !spec.patrol && (this.#panel.isEdited || PAGE_STREAM_ID.test(this.#id)) ? spec : {};
  }

  /** @param {string} id of a stream, or empty for none @param {Spec} [settings] for it, if it does not exist yet */
  watch(id, settings = {}) {
    this.stopFeed();
    this.#link?.close();
    const isValid = STREAM_ID.test(id) && id !== "." && id !== "..";
    this.#id = id;
    this.#link = isValid ? this.#connect() : null;
    this.#presence = "unknown";
    this.#heading = NOTHING_YET;
    this.#nextSettings = settings;
    this.#panel.reset(id);
    this.#forget();
    hideNotice();
    say(find("title", HTMLElement), id || "Studio");
    document.title = id ? `${id} · Meander` : "Meander";
    document.body.classList.toggle("watching", isValid);
    this.#show();
  }

  /** @param {Feed} feed to send to the stream on show, in place of any other */
  startFeed(feed) {
    this.stopFeed();
    clearNoticeOnAction();
    if (this.#link) {
      this.#sender = new Sender(feed, this.#link, (frame) => this.#stage.showSource(frame));
      feed.onFailure = (reason) => {
        this.stopFeed();
        showNotice(`The ${feed.kind} has stopped`, reason);
      };
      this.#source?.invalidate();
      this.#sendSettings();
      this.#show();
      this.#onChange();
    }
  }

  stopFeed() {
    if (this.#sender) {
      this.#sender.stop();
      this.#sender = null;
      this.#show();
      this.#onChange();
    }
  }

  /**
   * Pauses the feed during an upload, since its next frame would overtake the image.
   * @template T
   * @param {Promise<T>} upload
   */
  async whileUploading(upload) {
    this.#uploads++;
    this.#show();
    try {
      return await upload;
    } finally {
      this.#uploads--;
      // Deferred, so that the caller can stop the feed first if the image was drawn.
      setTimeout(() => this.#show());
    }
  }

  /** @param {string} reason why the service cannot be reached, or empty if it can */
  showOutage(reason) {
    document.body.classList.toggle("offline", reason !== "");
    say(find("outage", HTMLElement), reason && `${reason} The page reconnects by itself.`);
  }

  #connect() {
    return new Link(this.#id, {
      connected: () => {
        this.showOutage("");
        this.#sender?.restart();
      },
      disconnected: () => {
        this.#suspend();
        this.showOutage("Meander does not answer.");
      },
      trajectory: (trajectory) => this.#onTrajectory(trajectory),
      spec: (spec) => this.#onSpec(spec),
      rejected: (rejection, isReported) => this.#onRejection(rejection, isReported),
      absent: () => this.#onGone(this.#spec ? "This stream is gone" : this.#heading),
      closed: () => this.#onClosed(),
    });
  }

  /** @param {Trajectory} trajectory */
  #onTrajectory(trajectory) {
    const last = this.#latest;
    this.#latest = trajectory;
    clearTimeout(this.#resultExpiry);
    clearNoticeOnResult(trajectory);
    this.#sender?.answered(trajectory);
    this.#figures.count(trajectory);
    this.#panel.showBounds(trajectory.bounds);
    this.#show();
    if (!last) {
      this.#onChange();
    }
  }

  /** @param {Spec} spec */
  #onSpec(spec) {
    if (this.#presence === "unknown" && this.#latest) {
      this.#resultExpiry = setTimeout(() => {
        this.#latest = null;
        this.#figures.reset();
        this.#show();
      }, RESULT_WAIT_MILLIS);
    }
    if (this.#presence !== "absent") {
      this.#nextSettings = null;
    }
    this.#presence = "open";
    this.#heading = NOTHING_YET;
    this.#spec = spec;
    this.#sender?.specChanged(spec);
    this.#panel.showSpec(spec);
    this.#show();
  }

  /** @param {Rejection} rejection @param {boolean} isReported by the part of the page that sent the update */
  #onRejection(rejection, isReported) {
    this.#figures.countRejection();
    if (!isReported) {
      showRejection(rejection);
      this.#sender?.rejected();
      this.#show();
    }
  }

  /** Frames that were in flight when the stream was closed create it again, so a second close is sent after them. */
  #onClosed() {
    const isStillSending = this.#sender?.isSending;
    this.stopFeed();
    this.#onGone("This stream is closed");
    if (isStillSending) {
      this.#nextSettings = this.#panel.spec;
      this.#link?.send(CLOSE);
    }
  }

  /** @param {string} heading */
  #onGone(heading) {
    this.#panel.startFrom(this.#nextSettings ?? this.#panel.spec ?? {});
    this.#nextSettings = null;
    this.#presence = "absent";
    this.#heading = heading;
    this.#forget();
    this.#sendSettings();
    this.#show();
    this.#onChange();
  }

  /** Sends the spec ahead of a feed, whose first frame would otherwise create the stream with the defaults. */
  #sendSettings() {
    if (this.#sender && this.#presence === "absent" && Object.keys(this.settings).length > 0) {
      this.#link?.send(JSON.stringify({ ...this.settings, type: "spec" }));
    }
  }

  /** Closes over the WebSocket, so that no frame in flight arrives after the close and creates the stream again. */
  #closeStream() {
    if (!this.#link?.send(CLOSE)) {
      showFailure("The stream was not closed", new OutageError("Meander does not answer. Try again when it is back."));
      return;
    }
    this.#nextSettings = {};
    if (this.#presence === "absent") {
      this.stopFeed();
      this.#onGone(this.#heading);
    } else {
      this.#panel.dropUnsent();
      this.#suspend();
      this.stopFeed();
    }
  }

  /** Locks the controls and pauses the feed until the service reports the stream's state. */
  #suspend() {
    clearTimeout(this.#resultExpiry);
    this.#presence = "unknown";
    this.#panel.lock();
    this.#show();
  }

  /** The latest trajectory, unless the spec has since changed from a drawing to a patrol, or the reverse. */
  get #result() {
    return this.#latest && this.#spec && isRoute(this.#latest) === Boolean(this.#spec.patrol) ? this.#latest : null;
  }

  /** Updates the page and the feed from the stream's current state. */
  #show() {
    const result = this.#result;
    const isAwaited = this.#uploads > 0 || Boolean(this.#sender?.awaitsFirstAnswer);
    this.#sender?.hold(this.#presence === "unknown" || this.#uploads > 0);
    document.body.classList.toggle("awaiting-frame", isAwaited);
    document.body.classList.toggle("unconfirmed", this.#link !== null && this.#presence === "unknown");
    this.#downloads.show(this.#id, result);
    this.#patrol.show(this.#spec?.patrol ?? null, result && isRoute(result) ? result : null);
    if (this.#spec?.patrol) {
      this.#stage.showMap();
    } else if (result) {
      this.#stage.showDrawing(result);
    } else {
      this.#showWords(isAwaited);
    }
    this.#fetchSource();
  }

  /** @param {boolean} isAwaited whether a picture is on its way */
  #showWords(isAwaited) {
    if (isAwaited) {
      this.#stage.showWords("Drawing…", "The first picture takes longest.");
    } else if (!this.#id) {
      this.#stage.invite("Nothing to draw yet", "first");
    } else if (!this.#link) {
      this.#stage.showWords("That is no stream's id", "An id has 1 to 128 letters, digits, dots, hyphens or underscores.");
    } else if (this.#presence === "unknown") {
      this.#stage.showWords("Waiting for the stream", "The controls work once Meander has found its spec.");
    } else if (this.#sender) {
      this.#stage.showWords("Nothing drawn yet", "Meander could not use that picture. Try another, or other settings.");
    } else {
      this.#stage.invite(this.#heading, this.#id);
    }
  }

  /** Frames that the page sends itself need not be fetched back. */
  #fetchSource() {
    const result = this.#result;
    const width = result && isRoute(result) ? DENSITY_WIDTH : this.#stage.sourceWidth;
    if (result && width > 0 && !this.#sender && this.#presence === "open") {
      this.#source?.refresh(result, width);
    }
  }

  #forget() {
    clearTimeout(this.#resultExpiry);
    this.#spec = this.#latest = null;
    this.#closing.close();
    this.#downloads.show(this.#id, null);
    this.#source?.close();
    this.#source = new Source(this.#id, (picture, extent) =>
      this.#spec?.patrol ? this.#patrol.showDensity(picture, extent) : this.#stage.showSource(picture),
    );
    this.#stage.showSource(null);
    this.#figures.reset();
    this.#patrol.reset(this.#id);
  }
}
