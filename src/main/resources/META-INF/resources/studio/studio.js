/** @import {Feed} from "./feed/feed.js" */
/** @import {Rejection, Spec, Trajectory} from "./messages.js" */
import { find, say } from "./dom.js";
import { offerDownloads } from "./downloads.js";
import { Sender } from "./feed/sender.js";
import { Figures } from "./figures.js";
import { streamPath } from "./http.js";
import { Link } from "./link.js";
import { isRoute } from "./messages.js";
import { clearNotice, showNotice, showRejection } from "./notice.js";
import { PatrolView } from "./patrol/view.js";
import { Source } from "./source.js";
import { Panel } from "./spec/panel.js";
import { Stage } from "./stage.js";
import { token } from "./token.js";

const STREAM_ID = /^[A-Za-z0-9._-]{1,128}$/;

/** No patrol's density has more cells a side. */
const DENSITY_WIDTH = 512;

/** A new connection brings the spec at once. If none has come by then, the service has come back without the stream. */
const DOUBT_MILLIS = 3000;

/** Everything about the one stream on show: it hands what the link brings to the parts of the page. */
export class Studio {
  #stage = new Stage(() => this.#fetchSource());
  #patrol = new PatrolView();
  #panel = new Panel();
  #figures = new Figures();
  #download = find("download", HTMLButtonElement);
  #onChange;
  #id = "";
  #doubt = 0;

  /** @type {Link | null} */
  #link = null;

  /** @type {Source | null} */
  #source = null;

  /** @type {Sender | null} */
  #sender = null;

  /** @type {Trajectory | null} */
  #latest = null;

  /** @param {() => void} onChange called when the stream begins or ends, and when the page starts or stops feeding it */
  constructor(onChange) {
    this.#onChange = onChange;
    this.#download.onclick = () => this.#latest && offerDownloads(this.#id, this.#latest);
    find("close", HTMLButtonElement).onclick = () => find("closing", HTMLDialogElement).showModal();
    find("really-close", HTMLButtonElement).onclick = () => this.#closeStream();
  }

  get id() {
    return this.#id;
  }

  /** What the page is sending to the stream. */
  get feed() {
    return this.#sender?.feed;
  }

  /** @param {string} id of a stream, which need not exist yet, or empty for none */
  watch(id) {
    this.stopFeed();
    this.#link?.close();
    this.#link = null;
    this.#id = id;
    // Until the link brings the real spec, an edit would replace it with the defaults.
    find("spec", HTMLElement).inert = true;
    this.#forget();
    clearNotice();
    say(find("title", HTMLElement), id || "Studio");
    document.title = id ? `${id} · Meander` : "Meander";
    if (id && (!STREAM_ID.test(id) || id === "." || id === "..")) {
      this.#stage.showWords("That is no stream's id", "An id has 1 to 128 letters, digits, dots, hyphens or underscores.");
    } else if (id) {
      this.#invite("Nothing here yet", id);
      this.#link = this.#connect();
    } else {
      this.#invite("Nothing to draw yet", "first");
    }
    document.body.classList.toggle("watching", this.#link !== null);
  }

  /** @param {Feed} feed to send to the stream on show, in place of any other */
  startFeed(feed) {
    this.stopFeed();
    clearNotice();
    if (this.#link) {
      this.#sender = new Sender(feed, this.#link, (frame) => this.#stage.showSource(frame));
      feed.onFailure = (reason) => {
        this.stopFeed();
        showNotice(`The ${feed.kind} has stopped`, reason);
      };
      document.body.classList.add("awaiting-frame");
      if (!this.#latest) {
        this.#stage.showWords("Drawing…", "The first picture takes longest.");
      }
      this.#onChange();
    }
  }

  stopFeed() {
    if (this.#sender) {
      this.#sender.stop();
      this.#sender = null;
      document.body.classList.remove("awaiting-frame");
      this.#onChange();
    }
  }

  /** @param {string} reason why the service cannot be reached, or empty if it can */
  showOutage(reason) {
    document.body.classList.toggle("offline", reason !== "");
    say(find("outage", HTMLElement), reason && `${reason} The page reconnects by itself.`);
  }

  get isLinked() {
    return this.#link?.isOpen ?? false;
  }

  #connect() {
    return new Link(this.#id, {
      connected: () => {
        this.showOutage("");
        find("spec", HTMLElement).inert = false;
        this.#sender?.restart();
        if (this.#latest && !this.#sender) {
          this.#doubt = setTimeout(() => this.#onGone("This stream is gone"), DOUBT_MILLIS);
        }
      },
      disconnected: () => {
        clearTimeout(this.#doubt);
        this.showOutage("Meander does not answer.");
      },
      trajectory: (trajectory) => this.#onTrajectory(trajectory),
      spec: (spec) => this.#onSpec(spec),
      rejected: (rejection) => this.#onRejection(rejection),
      closed: () => this.#onGone("This stream is closed"),
    });
  }

  /** @param {Trajectory} trajectory */
  #onTrajectory(trajectory) {
    const isFirst = this.#latest === null;
    this.#latest = trajectory;
    document.body.classList.remove("awaiting-frame");
    this.#sender?.answered(trajectory);
    this.#figures.count(trajectory);
    this.#panel.showBounds(trajectory.bounds);
    if (isRoute(trajectory)) {
      this.#stage.showMap();
      this.#patrol.showRoute(trajectory);
    } else {
      this.#stage.showDrawing(trajectory);
    }
    this.#fetchSource();
    if (isFirst) {
      this.#download.disabled = false;
      this.#onChange();
    }
  }

  /** @param {Spec} spec */
  #onSpec(spec) {
    clearTimeout(this.#doubt);
    this.#sender?.specChanged(spec);
    this.#panel.showSpec(spec);
    if (spec.patrol) {
      this.#stage.showMap();
      this.#patrol.showPatrol(spec.patrol);
    } else if (!this.#latest && !this.#sender) {
      this.#invite("Nothing here yet", this.#id);
    }
  }

  /** @param {Rejection} rejection */
  #onRejection(rejection) {
    showRejection(rejection);
    document.body.classList.remove("awaiting-frame");
    this.#figures.countRejection();
    this.#panel.takeBack();
    this.#sender?.rejected();
    if (this.#sender && !this.#latest) {
      this.#stage.showWords("Nothing drawn yet", "Meander could not use that picture. Try another, or other settings.");
    }
  }

  /** @param {string} heading */
  #onGone(heading) {
    this.stopFeed();
    this.#forget();
    this.#invite(heading, this.#id);
    this.#onChange();
  }

  /** Frames that the page sends itself need not be fetched back. */
  #fetchSource() {
    const width = this.#latest && isRoute(this.#latest) ? DENSITY_WIDTH : this.#stage.sourceWidth;
    if (this.#latest && width > 0 && !this.feed?.isMoving) {
      void this.#source?.refresh(width);
    }
  }

  /** Over the link, so that no frame that is still on its way comes after it and opens the stream again. */
  #closeStream() {
    this.stopFeed();
    if (!this.#link?.send('{"type":"close"}')) {
      showNotice("The stream was not closed", "Meander does not answer. Try again when it is back.");
    }
  }

  #forget() {
    clearTimeout(this.#doubt);
    this.#latest = null;
    this.#download.disabled = true;
    this.#source?.close();
    this.#source = new Source(this.#id, (picture, extent) =>
      this.#latest && isRoute(this.#latest) ? this.#patrol.showDensity(picture, extent) : this.#stage.showSource(picture),
    );
    this.#stage.showSource(null);
    this.#figures.reset();
    this.#panel.reset(this.#id);
    this.#patrol.reset(this.#id);
  }

  /** @param {string} heading @param {string} id */
  #invite(heading, id) {
    const header = token() && '-H "Authorization: Bearer $MEANDER_API_TOKEN" ';
    this.#stage.showWords(
      heading,
      "Use your camera, or drop an image or a video on this page. Or send a picture from a terminal:",
      `curl ${header}--data-binary @photo.jpg ${new URL(`${streamPath(id)}/updates`, location.href)}`,
    );
  }
}
