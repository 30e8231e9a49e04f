/** @import {Trajectory} from "./messages.js" */
import { pause } from "./dom.js";
import { fetchWithToken, streamPath } from "./http.js";

/** The least time between two requests, which limits the load on the service. */
const GAP_MILLIS = 60;

/** An instance that does not hold the stream serves its new source up to this long after its trajectory. */
const LAG_MILLIS = 600;

/** Fetches a stream's source picture: one request at a time, and one more if the stream has moved on meanwhile. */
export class Source {
  #path;
  #onPicture;
  #tag = "";
  #width = 0;
  #isBusy = false;
  #isDue = false;
  #ended = new AbortController();

  /** The trajectory whose source picture was last requested. @type {Trajectory | null} */
  #trajectory = null;

  /**
   * @param {string} id
   * @param {(picture: ImageBitmap | null, extent: number[]) => void} onPicture with a patrol's west, south, east and north
   */
  constructor(id, onPicture) {
    this.#path = `${streamPath(id)}/source`;
    this.#onPicture = onPicture;
  }

  /** @param {Trajectory} trajectory the stream's latest @param {number} width in pixels, at most */
  refresh(trajectory, width) {
    if (width > this.#width) {
      this.invalidate();
    }
    this.#isDue ||= trajectory !== this.#trajectory;
    this.#trajectory = trajectory;
    this.#width = width;
    if (!this.#isBusy) {
      void this.#catchUp();
    }
  }

  /** Forces the next fetch, for when the page shows another picture than the one that was fetched last. */
  invalidate() {
    this.#tag = "";
    this.#trajectory = null;
  }

  close() {
    this.#ended.abort();
  }

  async #catchUp() {
    this.#isBusy = true;
    while (this.#isDue && !this.#ended.signal.aborted) {
      this.#isDue = false;
      const [isNew] = await Promise.all([this.#fetch(), pause(GAP_MILLIS)]);
      if (!isNew && !this.#isDue) {
        setTimeout(() => this.#isBusy || this.#fetch(), LAG_MILLIS);
      }
    }
    this.#isBusy = false;
  }

  /** Returns whether it got a new picture. After an outage, the next trajectory causes a new attempt. */
  async #fetch() {
    const { signal } = this.#ended;
    try {
      const response = await fetchWithToken(`${this.#path}?width=${this.#width}`, {
        signal,
        cache: "no-store",
        headers: this.#tag ? { "If-None-Match": this.#tag } : {},
      });
      // After an error, showing no picture is better than showing that of an earlier result.
      const picture = response.ok ? await createImageBitmap(await response.blob()) : null;
      if (response.status !== 304 && !signal.aborted) {
        this.#tag = response.headers.get("ETag") ?? "";
        this.#onPicture(picture, response.headers.get("Meander-Extent")?.split(",").map(Number) ?? []);
      }
      picture?.close();
      return response.ok;
    } catch {
      return false;
    }
  }
}
