// The single notice above the drawing, about the latest failure. It stays until it is dismissed, the user acts again, or its
// cause has passed.

/** @import {Rejection, Trajectory} from "./messages.js" */
import { find, say } from "./dom.js";
import { isUnfitted } from "./messages.js";
import { afterOutage, OutageError } from "./outage.js";
import { reasonOf } from "./words.js";

/**
 * @typedef {object} Scope What hides a notice.
 * @property {string} [field] only an edit of this field does, so the click that commits a typo leaves it
 * @property {Rejection} [rejection] if this only says that there was no result, a later result does too
 */

const notice = find("notice", HTMLElement);

/** The scope of the notice on show. Its identity tells one notice from the next. @type {Scope} */
let current = {};

find("dismiss", HTMLButtonElement).onclick = () => {
  hideNotice();
  find("title", HTMLElement).focus({ preventScroll: true });
};

/** @param {string} heading @param {string} reason @param {Scope} [scope] */
export function showNotice(heading, reason, scope = {}) {
  current = scope;
  notice.hidden = false;
  say(find("notice-heading", HTMLElement), heading);
  say(find("notice-reason", HTMLElement), reason);
}

/** @param {string} heading @param {unknown} error */
export function showFailure(heading, error) {
  const scope = {};
  showNotice(heading, reasonOf(error), scope);
  void afterOutage(error, () => current === scope && hideNotice());
}

/** @param {Rejection} rejection */
export function showRejection(rejection) {
  const { code, reason, kept } = rejection;
  const verdict = isUnfitted(rejection) ? "kept, but not drawn" : kept ? "rejected in part" : "rejected";
  const heading = `An update was ${verdict} (${code})`;
  if (code === "unavailable") {
    showFailure(heading, new OutageError(reason));
  } else {
    showNotice(heading, reason, { rejection });
  }
}

/** @param {string} [field] the one that the user has edited, if that is the action */
export function clearNoticeOnAction(field) {
  if (!current.field || current.field === field) {
    hideNotice();
  }
}

/** @param {Trajectory} trajectory */
export function clearNoticeOnResult({ source }) {
  const { rejection } = current;
  if (rejection?.source && rejection.source.offset < source.offset && (isUnfitted(rejection) || rejection.code === "no-mass")) {
    hideNotice();
  }
}

export function hideNotice() {
  notice.hidden = true;
}
