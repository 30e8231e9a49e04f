/** @import {Rejection, Spec, Trajectory} from "./messages.js" */
import { streamPath } from "./http.js";
import { noteEnd, noteRejection, noteTrajectory } from "./receipts.js";
import { parseSpec } from "./spec/json.js";
import { subprotocols } from "./token.js";

/**
 * @typedef {object} Listener
 * @property {() => void} [connected]
 * @property {() => void} [disconnected]
 * @property {(trajectory: Trajectory) => void} [trajectory]
 * @property {(spec: Spec) => void} spec
 * @property {() => void} absent called in place of a connection's first spec, if the stream does not exist
 * @property {(rejection: Rejection, isReported: boolean) => void} [rejected] isReported if its HTTP sender shows it
 * @property {() => void} [closed]
 */

const FIRST_RETRY_MILLIS = 250;
const MAX_RETRY_MILLIS = 2000;

/**
 * One stream's WebSocket, which reconnects whenever it is lost. It acknowledges a trajectory only at the next animation frame, so
 * a slow or hidden page gets fewer and none queue up.
 */
export class Link {
  #id;
  #address;
  #listener;
  #socket;
  #retryDelay = FIRST_RETRY_MILLIS;
  #retry = 0;
  #hasRetried = false;

  /** @param {string} id @param {Listener} listener */
  constructor(id, listener) {
    this.#id = id;
    this.#address = new URL(`${streamPath(id)}/live?encoding=json&absence=true&notices=true&paced=true`, location.href);
    this.#address.protocol = location.protocol.replace("http", "ws");
    this.#listener = listener;
    this.#socket = this.#connect();
  }

  get isOpen() {
    return this.#socket.readyState === WebSocket.OPEN;
  }

  /** Whether earlier updates have yet to leave the browser. */
  get isCongested() {
    return this.#socket.bufferedAmount > 1024;
  }

  /**
   * @param {Uint8Array<ArrayBuffer> | string} update
   * @returns {boolean} whether there was a connection to take it
   */
  send(update) {
    if (this.isOpen) {
      this.#socket.send(update);
    }
    return this.isOpen;
  }

  close() {
    clearTimeout(this.#retry);
    Object.assign(this.#socket, { onopen: null, onmessage: null, onclose: null });
    if (this.#socket.readyState === WebSocket.CONNECTING) {
      // Browsers log an error for a handshake that is cut short.
      this.#socket.onopen = () => this.#socket.close();
    } else {
      this.#socket.close();
    }
  }

  #connect() {
    const socket = new WebSocket(this.#address, subprotocols());
    socket.onopen = () => this.#listener.connected?.();
    socket.onmessage = ({ data }) => this.#receive(socket, data);
    socket.onclose = () => {
      this.#retry = setTimeout(() => (this.#socket = this.#connect()), this.#retryDelay);
      this.#retryDelay = Math.min(2 * this.#retryDelay, MAX_RETRY_MILLIS);
      this.#hasRetried = true;
      this.#listener.disconnected?.();
    };
    return socket;
  }

  /** @param {WebSocket} socket @param {string} json */
  #receive(socket, json) {
    const { type, ...message } = JSON.parse(json);
    this.#retryDelay = FIRST_RETRY_MILLIS;
    if (type === undefined) {
      requestAnimationFrame(() => socket.readyState === WebSocket.OPEN && socket.send('{"type":"ack"}'));
      noteTrajectory(this.#id, message);
      this.#listener.trajectory?.(message);
    } else if (type === "spec") {
      this.#listener.spec(parseSpec(json));
    } else if (type === "rejected") {
      void noteRejection(this.#id, message).then((isOwn) => socket.onmessage && this.#listener.rejected?.(message, isOwn));
    } else if (type === "absent") {
      if (this.#hasRetried) {
        noteEnd(this.#id);
      }
      this.#listener.absent();
    } else if (type === "closed") {
      noteEnd(this.#id);
      this.#listener.closed?.();
    }
  }
}
