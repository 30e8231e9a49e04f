/** @import {Rejection, Spec} from "../messages.js" */
/** @import {Outcome} from "../receipts.js" */
import { request, sendJson, streamPath } from "../http.js";
import { Link } from "../link.js";
import { outcomeOf } from "../receipts.js";
import { sentence } from "../words.js";

/**
 * Sends an image once, and waits until the stream has drawn it, or fails with the reason for its rejection. It opens its own
 * WebSocket for the answer, so that the page can keep showing the current stream until then.
 * @param {string} id of the stream
 * @param {Uint8Array<ArrayBuffer>} bytes
 * @param {Spec} settings for the stream, if it does not exist yet
 * @param {AbortSignal} signal ends the wait
 * @returns {Promise<Outcome>}
 */
export async function uploadImage(id, bytes, settings, signal) {
  /** @type {Promise<never>} */
  const aborted = new Promise((_, reject) => signal.addEventListener("abort", () => reject(signal.reason)));
  /** @type {Link | undefined} */
  let link;
  /** @type {Promise<boolean>} */
  const exists = new Promise((resolve) => (link = new Link(id, { spec: () => resolve(true), absent: () => resolve(false) })));
  const send = async () => {
    if (!(await exists) && Object.keys(settings).length > 0) {
      await sendJson("PUT", streamPath(id), JSON.stringify(settings));
    }
    const sending = request(`${streamPath(id)}/updates`, { method: "POST", body: bytes, signal });
    const [outcome] = await Promise.all([outcomeOf(id, sending), sending]);
    if (outcome.rejection) {
      throw new Error(inPlainWords(outcome.rejection));
    }
    return outcome;
  };
  return Promise.race([send(), aborted]).finally(() => link?.close());
}

/** Rewords the service's reason, which is about any Kafka record, for an image file. @param {Rejection} rejection */
function inPlainWords({ reason }) {
  return sentence(reason.replace(/^the value is neither a JSON object nor an image/, "it is not an image"));
}
