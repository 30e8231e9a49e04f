/** @import {Link} from "../link.js" */
/** @import {Spec, Trajectory} from "../messages.js" */
/** @import {Feed} from "./feed.js" */

/** One frame is fitted while the next is uploaded. With fewer the solver idles, and more would only queue. */
const MAX_IN_FLIGHT = 2;

/** After this long without an answer, a frame counts as lost. The wait doubles each time, as a large fit may be the cause. */
const TIMEOUT_MILLIS = 4000;

/** The pause after a rejection, so that a bad spec does not fill the service's log at the camera's rate. */
const PAUSE_MILLIS = 500;

/** The count of frames in flight is an estimate, so one may still be in flight this long after the last answer. */
const STRAGGLER_MILLIS = 1000;

/** Sends a feed's newest frame whenever the service has room for one, so that delay never builds up. */
export class Sender {
  #link;
  #onSent;
  #isHeld = true;
  #isAnswered = false;
  #hasNewFrame = true;
  #hasSkipped = false;
  #inFlight = 0;
  #revision = 0;
  #timeout = TIMEOUT_MILLIS;

  /** When a frame was last sent or answered. */
  #lastActivity = 0;
  #pausedUntil = 0;

  /** @param {Feed} feed @param {Link} link @param {(picture: HTMLCanvasElement) => void} onSent */
  constructor(feed, link, onSent) {
    this.feed = feed;
    this.#link = link;
    this.#onSent = onSent;
    feed.onFrame = () => {
      this.#hasNewFrame = true;
      this.#send();
    };
  }

  get awaitsFirstAnswer() {
    return !this.#isAnswered;
  }

  /** Whether frames may be on their way. */
  get isSending() {
    return this.#inFlight > 0 || performance.now() < this.#lastActivity + STRAGGLER_MILLIS;
  }

  /** Pauses or resumes sending. A new sender is paused. @param {boolean} isHeld whether frames must wait */
  hold(isHeld) {
    this.#isHeld = isHeld;
    this.#send();
  }

  /** Resets the counts for a new connection: nothing is in flight on it, and the service may have lost the stream. */
  restart() {
    this.#inFlight = this.#revision = 0;
    this.#hasNewFrame = true;
  }

  /** With backlog "all", a new spec yields a revision that answers no frame, so it counts as in flight. @param {Spec} spec */
  specChanged({ backlog }) {
    this.#inFlight += backlog === "all" && this.#revision > 0 ? 1 : 0;
  }

  /** @param {Trajectory} trajectory */
  answered({ revision, skipped, solveMillis }) {
    const revisions = this.#revision > 0 ? Math.max(1, revision - this.#revision) : 1;
    this.#revision = revision;
    this.#timeout = TIMEOUT_MILLIS + 2 * solveMillis;
    this.#pausedUntil = 0;
    // Skips in consecutive answers mean that more frames are in flight than counted, as after a revision that answered no frame.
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
    this.#lastActivity = performance.now();
  }

  #send() {
    const now = performance.now();
    if (this.#inFlight >= MAX_IN_FLIGHT && now > this.#lastActivity + this.#timeout) {
      this.#inFlight = 0;
      this.#timeout *= 2;
    }
    const hasRoom = this.#inFlight < MAX_IN_FLIGHT && now >= this.#pausedUntil && !this.#link.isCongested;
    if (this.#hasNewFrame && this.#link.isOpen && hasRoom && !this.#isHeld) {
      const { bytes, picture } = this.feed.capture();
      this.#link.send(bytes);
      this.#hasNewFrame = false;
      this.#inFlight++;
      this.#lastActivity = now;
      this.#onSent(picture);
    }
  }
}
