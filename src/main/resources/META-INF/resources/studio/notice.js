// The one message above the stage, about what last went wrong. It stays until it is dismissed or the user acts again.

/** @import {Rejection} from "./messages.js" */
import { find, say } from "./dom.js";

const notice = find("notice", HTMLElement);

find("dismiss", HTMLButtonElement).onclick = () => {
  clearNotice();
  find("title", HTMLElement).focus({ preventScroll: true });
};

/** @param {string} heading @param {string} reason */
export function showNotice(heading, reason) {
  notice.hidden = false;
  say(find("notice-heading", HTMLElement), heading);
  say(find("notice-reason", HTMLElement), reason);
}

/** @param {Rejection} rejection */
export function showRejection({ code, reason, kept }) {
  showNotice(`${kept ? "An update was kept, but not drawn" : "An update was rejected"} (${code})`, reason);
}

export function clearNotice() {
  notice.hidden = true;
}
