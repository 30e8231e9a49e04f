/** @import {Rejection, Spec} from "../messages.js" */
/** @import {Edits} from "./fields.js" */
import { pause } from "../dom.js";
import { request, sendJson, streamPath } from "../http.js";
import { outcomeOf } from "../receipts.js";
import { edited, hasAll } from "./fields.js";
import { differences, parseSpec } from "./json.js";

/** The debounce time for edits. Less floods the stream with fits; more feels unresponsive. */
const DEBOUNCE_MILLIS = 180;

/** From an instance that does not hold the stream, a new spec comes up to this long after its trajectory. */
const SPEC_LAG_MILLIS = 1000;

/**
 * @typedef {object} Change What one request does to the spec.
 * @property {Edits} edits
 * @property {Spec} [whole] the spec that the edits apply to, in place of the stored one
 * @property {boolean} [isAnswered]
 */

/**
 * @typedef {object} Listener
 * @property {() => void} changed the spec to show has changed
 * @property {(error: unknown) => void} failed an edit was refused, or did not reach the service
 * @property {(rejection: Rejection) => void} rejected
 */

/** A stream's stored spec, with the user's changes on top until the stream has taken or rejected them. */
export class Draft {
  #id;
  #listener;
  #debounce = 0;
  #exists = false;

  /** Requests go one after the other, so that the last edit wins. @type {Promise<unknown>} */
  #queue = Promise.resolve();

  /** Null until the service has said what it is. @type {Spec | null} */
  #stored = null;

  /** @type {Edits} */
  #unsent = new Map();

  /** The oldest first. @type {Change[]} */
  #sent = [];

  /** @param {string} id @param {Listener} listener */
  constructor(id, listener) {
    this.#id = id;
    this.#listener = listener;
  }

  get spec() {
    return this.#stored && edited(applied(this.#stored, this.#sent), this.#unsent);
  }

  /** Whether a sent change has no result yet. */
  get isAhead() {
    return this.#sent.some((change) => !change.isAnswered);
  }

  /** @param {Spec} stored what the stream now has */
  confirm(stored) {
    this.#sent = this.#missingFrom(stored);
    this.#stored = stored;
    this.#exists = true;
    this.#listener.changed();
  }

  /**
   * Resets the draft for a stream that does not exist. Pending changes are dropped, or they would create it again.
   * @param {Spec} spec to which the next edit applies
   */
  startFrom(spec) {
    this.#stored = spec;
    this.#exists = false;
    this.#sent = [];
    this.dropUnsent();
  }

  dropUnsent() {
    this.#unsent = new Map();
    this.#listener.changed();
  }

  /** @param {Edits} edits */
  edit(edits) {
    this.#unsent = new Map([...this.#unsent, ...edits]);
    this.#listener.changed();
    clearTimeout(this.#debounce);
    this.#debounce = setTimeout(() => (this.#queue = this.#queue.then(() => this.#sendEdits())), DEBOUNCE_MILLIS);
  }

  /**
   * Replaces the whole spec. Resolves when Kafka has it, and fails if the service refuses it at once.
   * @param {string} json a whole spec, which the service checks
   * @param {(rejection: Rejection) => void} onRejection
   */
  replace(json, onRejection) {
    this.#unsent = new Map();
    const sending = this.#queue.then(() => this.#put({ edits: new Map(), whole: parsedOrNothing(json) }, json, onRejection));
    this.#queue = sending.catch(() => {});
    return sending;
  }

  async #sendEdits() {
    try {
      // A PUT replaces the whole spec, so it is read first. The GET waits for a spec that another window has just sent, which
      // would otherwise be lost.
      const needsStored = this.#exists && this.#unsent.size > 0;
      const stored = needsStored ? parseSpec(await (await request(streamPath(this.#id))).text()) : this.#stored;
      const edits = this.#unsent;
      if (stored && edits.size > 0) {
        this.#unsent = new Map();
        const spec = edited(applied(stored, this.#missingFrom(stored)), edits);
        await this.#put({ edits }, JSON.stringify(spec), this.#listener.rejected);
      }
    } catch (error) {
      this.dropUnsent();
      this.#listener.failed(error);
    }
  }

  /** @param {Change} change @param {string} json the spec that it leads to @param {(rejection: Rejection) => void} onRejection */
  async #put(change, json, onRejection) {
    this.#sent.push(change);
    this.#listener.changed();
    const sending = sendJson("PUT", streamPath(this.#id), json);
    void outcomeOf(this.#id, sending).then(async ({ trajectory, rejection }) => {
      change.isAnswered = true;
      if (trajectory || rejection?.kept) {
        this.#listener.changed();
        await pause(SPEC_LAG_MILLIS);
      }
      this.#sent = this.#sent.filter((other) => other !== change);
      this.#listener.changed();
      if (rejection) {
        onRejection(rejection);
      }
    });
    await sending;
  }

  /**
   * The sent changes that a newer stored spec does not include yet. The service normalises a whole spec, so such a change counts
   * as applied if it is the oldest and the stored spec has changed.
   * @param {Spec} stored
   */
  #missingFrom(stored) {
    const isNew = differences(stored, this.#stored ?? {}).length > 0;
    const taken = this.#sent.map(({ edits, whole }, k) => (whole ? k === 0 && isNew : hasAll(stored, edits)));
    return this.#sent.slice(taken.lastIndexOf(true) + 1);
  }
}

/** @param {Spec} stored @param {Change[]} changes */
function applied(stored, changes) {
  return changes.reduce((spec, { edits, whole }) => edited(whole ?? spec, edits), stored);
}

/** Returns undefined for invalid JSON, which the service will explain. @param {string} json */
function parsedOrNothing(json) {
  try {
    return parseSpec(json);
  } catch {
    return undefined;
  }
}
