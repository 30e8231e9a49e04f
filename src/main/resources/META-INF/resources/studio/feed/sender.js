/** @import {Link} from "../link.js" */
/** @import {Spec, Trajectory} from "../messages.js" */
/** @import {Feed} from "./feed.js" */

/** One frame is fitted while the next travels. With fewer the solver idles, and more would only wait. */
const MOST_IN_FLIGHT = 2;

/** After this long without an answer, a frame counts as lost. The wait doubles each time, as a large fit may be the cause. */
const PATIENCE_MILLIS = 4000;

/** The pause after a rejection, so that a bad spec does not fill the service's log at the camera's rate. */
const PAUSE_MILLIS = 500;

/** The count of frames in flight is an estimate, so one may still be on its way this long after the last answer. */
const STRAGGLER_MILLIS = 1000;

/** Sends a feed's newest frame whenever the service has room for one, so that delay never builds up. */
export class Sender {
  #link;
  #onSent;
  #isHeld = true;
  #isAnswered = false;
  #hasNews = true;
  #hasSkipped = false;
  #inFlight = 0;
  #revision = 0;
  #patience = PATIENCE_MILLIS;

  /** When a frame was last sent or answered. */
  #lastSign = 0;
  #pausedUntil = 0;

  /** @param {Feed} feed @param {Link} link @param {(picture: HTMLCanvasElement) => void} onSent */
  constructor(feed, link, onSent) {
    this.feed = feed;
    this.#link = link;
    this.#onSent = onSent;
    feed.onFrame = () => {
      this.#hasNews = true;
      this.#send();
    };
  }

  get awaitsFirstAnswer() {
    return !this.#isAnswered;
  }

  /** Whether frames may be on their way. */
  get isSending() {
    return this.#inFlight > 0 || performance.now() < this.#lastSign + STRAGGLER_MILLIS;
  }

  /** It starts out held. @param {boolean} isHeld whether frames must wait */
  hold(isHeld) {
    this.#isHeld = isHeld;
    this.#send();
  }

  /** For a new connection: nothing is in flight on it, and the service may have lost the stream. */
  restart() {
    this.#inFlight = this.#revision = 0;
    this.#hasNews = true;
  }

  /** A new spec's revision is no frame's, which matters where none is ever skipped. @param {Spec} spec */
  specChanged({ backlog }) {
    this.#inFlight += backlog === "all" && this.#revision > 0 ? 1 : 0;
  }

  /** @param {Trajectory} trajectory */
  answered({ revision, skipped, solveMillis }) {
    const revisions = this.#revision > 0 ? Math.max(1, revision - this.#revision) : 1;
    this.#revision = revision;
    this.#patience = PATIENCE_MILLIS + 2 * solveMillis;
    this.#pausedUntil = 0;
    // Skips in a row mean that more are in flight than counted, as after a revision that was no frame's.
    this.#settle(revisions + (this.#hasSkipped ? 0 : skipped));
    this.#hasSkipped = skipped > 0;
    this.#send();
  }

  rejected() {
    this.#pausedUntil = performance.now() + PAUSE_MILLIS;
    this.#settle(this.#inFlight);
  }

  stop() {
    this.feed.onFrame = this.feed.onFailure = undefined;
    this.feed.stop();
  }

  /** @param {number} frames */
  #settle(frames) {
    this.#isAnswered = true;
    this.#inFlight = Math.max(0, this.#inFlight - frames);
    this.#lastSign = performance.now();
  }

  #send() {
    const now = performance.now();
    if (this.#inFlight >= MOST_IN_FLIGHT && now > this.#lastSign + this.#patience) {
      this.#inFlight = 0;
      this.#patience *= 2;
    }
    const hasRoom = this.#inFlight < MOST_IN_FLIGHT && now >= this.#pausedUntil && !this.#link.isCongested;
    if (this.#hasNews && this.#link.isOpen && hasRoom && !this.#isHeld) {
      const { bytes, picture } = this.feed.capture();
      this.#link.send(bytes);
      this.#hasNews = false;
      this.#inFlight++;
      this.#lastSign = now;
      this.#onSent(picture);
    }
  }
}
