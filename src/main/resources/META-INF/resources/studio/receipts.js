// Matches updates that the page sent over HTTP with their results. The response, or receipt, gives the update's partition and
// offset on Kafka, and the trajectory or rejection that answers it has them as its source.

/** @import {Rejection, Source, Trajectory} from "./messages.js" */
import { isUnfitted } from "./messages.js";

/**
 * @typedef {object} Outcome It has neither field if no answer came in time, or if the stream was closed first.
 * @property {Trajectory} [trajectory] the first that the update went into
 * @property {Rejection} [rejection]
 */

/**
 * @typedef {object} Sent
 * @property {string} id of the stream
 * @property {Promise<Source | null>} receipt null if the request failed
 * @property {boolean} hasReceipt
 * @property {(outcome: Outcome) => void} settle only its first call counts
 * @property {Outcome} [outcome]
 */

/** An answer that has not come by then was lost with a connection, or there is none, as for a spec without data. */
const MAX_WAIT_MILLIS = 120_000;

/** An answered update is remembered this long, as a second connection to its stream brings the same answer again. */
const REMEMBER_MILLIS = 5000;

/** @type {Set<Sent>} */
const updates = new Set();

/**
 * @param {string} id of the stream
 * @param {Promise<Response>} sending the request, whose failure is for the caller to handle
 * @returns {Promise<Outcome>}
 */
export function outcomeOf(id, sending) {
  return new Promise((resolve) => {
    /** @type {Sent} */
    const sent = {
      id,
      receipt: sending.then((response) => response.json()).catch(() => null),
      hasReceipt: false,
      settle(outcome) {
        if (!sent.outcome) {
          sent.outcome = outcome;
          clearTimeout(expiry);
          setTimeout(() => updates.delete(sent), REMEMBER_MILLIS);
          resolve(outcome);
        }
      },
    };
    const expiry = setTimeout(() => sent.settle({}), MAX_WAIT_MILLIS);
    void sent.receipt.then((receipt) => (receipt ? (sent.hasReceipt = true) : sent.settle({})));
    updates.add(sent);
  });
}

/** @param {string} id @param {Trajectory} trajectory */
export function noteTrajectory(id, trajectory) {
  const { partition, offset } = trajectory.source;
  for (const { receipt, hasReceipt, settle } of sentTo(id)) {
    // The offset of an update that came through another partition cannot be compared, so the order of arrival decides.
    void receipt.then((own) => (own?.partition === partition ? own.offset <= offset : hasReceipt) && settle({ trajectory }));
  }
}

/**
 * @param {string} id
 * @param {Rejection} rejection
 * @returns {Promise<boolean>} whether it is the outcome of one of these updates, whose sender then reports it
 */
export async function noteRejection(id, rejection) {
  const { source } = rejection;
  const verdicts = sentTo(id).map(async (sent) => {
    const own = await sent.receipt;
    if (!own || own.partition !== source?.partition) {
      return false;
    }
    // Updates that were fitted together get one rejection if that fails, which names the newest.
    if (own.offset === source.offset || (own.offset < source.offset && isUnfitted(rejection))) {
      sent.settle({ rejection });
    }
    return sent.outcome?.rejection?.source?.offset === source.offset;
  });
  return (await Promise.all(verdicts)).includes(true);
}

/** Gives up on the pending updates of a stream that has ended. @param {string} id */
export function noteEnd(id) {
  sentTo(id).forEach((sent) => sent.settle({}));
}

/** @param {string} id */
function sentTo(id) {
  return [...updates].filter((sent) => sent.id === id);
}
