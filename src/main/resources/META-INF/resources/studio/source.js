import { fetchWithToken, streamPath } from "./http.js";

/** Pictures are asked for no more often, since the service has better things to do. */
const GAP_MILLIS = 60;

/** Fetches a stream's source picture: one request at a time, and one more if the stream has moved on meanwhile. */
export class Source {
  #path;
  #onPicture;
  #tag = "";
  #isBusy = false;
  #ended = new AbortController();

  /** The width that is wanted, or 0 when the picture on show is current. */
  #wanted = 0;

  /**
   * @param {string} id
   * @param {(picture: ImageBitmap | null, extent: number[]) => void} onPicture with a patrol's west, south, east and north
   */
  constructor(id, onPicture) {
    this.#path = `${streamPath(id)}/source`;
    this.#onPicture = onPicture;
  }

  /** @param {number} width in pixels, at most */
  async refresh(width) {
    this.#wanted = width;
    if (this.#isBusy) {
      return;
    }
    this.#isBusy = true;
    while (this.#wanted > 0 && !this.#ended.signal.aborted) {
      // A failure leaves the last picture up. The link reports a lost service, and the next revision tries again.
      await Promise.allSettled([this.#fetch(), new Promise((resolve) => setTimeout(resolve, GAP_MILLIS))]);
    }
    this.#isBusy = false;
  }

  close() {
    this.#ended.abort();
  }

  async #fetch() {
    const { signal } = this.#ended;
    const address = `${this.#path}?width=${this.#wanted}`;
    this.#wanted = 0;
    const response = await fetchWithToken(address, {
      signal,
      cache: "no-store",
      headers: this.#tag ? { "If-None-Match": this.#tag } : {},
    });
    if (response.ok || response.status === 404) {
      const picture = response.ok ? await createImageBitmap(await response.blob()) : null;
      if (!signal.aborted) {
        this.#tag = response.headers.get("ETag") ?? "";
        this.#onPicture(picture, response.headers.get("Meander-Extent")?.split(",").map(Number) ?? []);
      }
      picture?.close();
    }
  }
}
