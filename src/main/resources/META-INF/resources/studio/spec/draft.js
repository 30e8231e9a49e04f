/** @import {Spec} from "../messages.js" */
/** @import {Field, Value} from "./fields.js" */
import { sendJson, streamPath } from "../http.js";
import { edited, valueIn } from "./fields.js";

/** A slider must rest this long before its value is sent. Less floods the stream with fits; more feels dead. */
const REST_MILLIS = 180;

/** An edit that the stream has neither taken nor rejected by then was overtaken by somebody else's spec. */
const PATIENCE_MILLIS = 120_000;

/**
 * @typedef {object} Listener
 * @property {() => void} changed the spec to show is another
 * @property {(error: unknown) => void} refused
 */

/** A stream's real spec, with the user's edits on top until the stream has taken or rejected them. */
export class Draft {
  #path;
  #listener;
  #rest = 0;
  #expiry = 0;

  /** Requests go one after the other, so that the last edit wins. */
  #queue = Promise.resolve();

  /** @type {Spec} */
  #real = {};

  /** @type {Map<Field, Value>} */
  #unsent = new Map();

  /** @type {Map<Field, Value>} */
  #unanswered = new Map();

  /** @param {string} id @param {Listener} listener */
  constructor(id, listener) {
    this.#path = streamPath(id);
    this.#listener = listener;
  }

  get spec() {
    return edited(this.#real, new Map([...this.#unanswered, ...this.#unsent]));
  }

  /** Whether the drawing has yet to show an edit. */
  get isAhead() {
    return [...this.#unanswered.keys()].some((field) => valueIn(this.spec, field) !== valueIn(this.#real, field));
  }

  /** @param {Spec} real what the stream now has */
  confirm(real) {
    this.#real = real;
    const hoped = edited(real, this.#unanswered);
    for (const field of this.#unanswered.keys()) {
      if (valueIn(hoped, field) === valueIn(real, field)) {
        this.#unanswered.delete(field);
      }
    }
    this.#listener.changed();
  }

  /** Forgets the edits that were sent. */
  takeBack() {
    this.#unanswered.clear();
    this.#listener.changed();
  }

  /** @param {Field} field @param {Value} value */
  edit(field, value) {
    this.#unsent.set(field, value);
    this.#listener.changed();
    clearTimeout(this.#rest);
    this.#rest = setTimeout(() => (this.#queue = this.#queue.then(() => this.#send())), REST_MILLIS);
  }

  /** @param {string} json a whole spec, which the service checks */
  async replace(json) {
    this.#unsent.clear();
    await this.#queue;
    await sendJson("PUT", this.#path, json);
    this.takeBack();
  }

  async #send() {
    if (this.#unsent.size === 0) {
      return;
    }
    const earlier = this.#unanswered;
    this.#unanswered = new Map([...earlier, ...this.#unsent]);
    this.#unsent.clear();
    clearTimeout(this.#expiry);
    this.#expiry = setTimeout(() => this.takeBack(), PATIENCE_MILLIS);
    this.#listener.changed();
    try {
      await sendJson("PUT", this.#path, JSON.stringify(this.spec));
    } catch (error) {
      this.#unanswered = earlier;
      this.confirm(this.#real);
      this.#listener.refused(error);
    }
  }
}
