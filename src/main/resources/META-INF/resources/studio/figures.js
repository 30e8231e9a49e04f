/** @import {Trajectory} from "./messages.js" */
import { find, say } from "./dom.js";
import { brief, whole } from "./words.js";

/** Numbers that change more often cannot be read. */
const REFRESH_MILLIS = 400;

/** The rate is averaged over this window. */
const WINDOW_MILLIS = 3000;

/** The statistics under the drawing: rate, solve time, skipped and rejected updates, and revision. */
export class Figures {
  /** @type {Trajectory | null} */
  #latest = null;

  /** @type {{time: number, revision: number}[]} */
  #arrivals = [];
  #skipped = 0;
  #rejected = 0;

  constructor() {
    setInterval(() => this.#show(), REFRESH_MILLIS);
  }

  reset() {
    this.#latest = null;
    this.#arrivals = [];
    this.#skipped = this.#rejected = 0;
    this.#show();
  }

  /** @param {Trajectory} trajectory */
  count(trajectory) {
    const last = this.#latest?.revision ?? 0;
    if (trajectory.revision < last) {
      this.reset();
    }
    if (trajectory.revision !== last) {
      this.#arrivals.push({ time: performance.now(), revision: trajectory.revision });
      this.#skipped += trajectory.skipped;
    }
    this.#latest = trajectory;
    if (last === 0) {
      this.#show();
    }
  }

  countRejection() {
    this.#rejected++;
  }

  /** Counts revisions rather than messages, so it is the stream's rate also where the page is too slow for it. */
  #rate() {
    this.#arrivals = this.#arrivals.filter(({ time }) => time > performance.now() - WINDOW_MILLIS);
    const [first, last] = [this.#arrivals[0], this.#arrivals.at(-1)];
    return last && last.time > first.time ? (1000 * (last.revision - first.revision)) / (last.time - first.time) : 0;
  }

  #show() {
    const latest = this.#latest;
    const texts = {
      rate: latest && this.#rate().toFixed(1),
      solve: latest && brief(latest.solveMillis),
      skipped: latest && whole(this.#skipped),
      rejected: (latest || this.#rejected > 0) && whole(this.#rejected),
      revision: latest && whole(latest.revision),
    };
    for (const [id, text] of Object.entries(texts)) {
      say(find(id, HTMLElement), text || "–");
    }
  }
}
