// Failures that are the service's and pass with time, and how their messages are taken down again.

import { pause } from "./dom.js";

/** A message stays at least this long, or a short outage would hide that something was not done. */
const MIN_SHOWN_MILLIS = 4000;

const PROBE_MILLIS = 1000;

/** The service, or Kafka behind it, does not answer. */
export class OutageError extends Error {}

/** @type {Promise<void> | null} */
let probing = null;

/**
 * @param {unknown} error
 * @param {() => void} clear called once the service is ready again, if the error was an outage
 */
export async function afterOutage(error, clear) {
  if (error instanceof OutageError) {
    await pause(MIN_SHOWN_MILLIS);
    await (probing ??= untilReady().finally(() => (probing = null)));
    clear();
  }
}

/**
 * Takes an outage's message out of an element when the outage is over, unless it says something else by then.
 * @param {unknown} error
 * @param {Element} element
 */
export function clearAfterOutage(error, element) {
  const message = element.firstChild;
  void afterOutage(error, () => message?.remove());
}

async function untilReady() {
  // A proxy may hide the probe, and its 404 is an answer too.
  while (((await fetch("q/health/ready", { cache: "no-store" }).catch(() => null))?.status ?? 503) >= 500) {
    await pause(PROBE_MILLIS);
  }
}
