// Temporary failures of the service, and the removal of their messages once it is back.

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
 * Removes an outage's message from an element when the outage is over, unless the text has changed by then.
 * @param {unknown} error
 * @param {Element} element
 */
export function clearAfterOutage(error, element) {
  const message = element.firstChild;
  void afterOutage(error, () => message?.remove());
}

async function untilReady() {
  // A proxy may not expose the readiness probe, so its 404 counts as ready too.
  while (((await fetch("q/health/ready", { cache: "no-store" }).catch(() => null))?.status ?? 503) >= 500) {
    await pause(PROBE_MILLIS);
  }
}
