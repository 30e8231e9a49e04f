// The service's API token. The page asks the user for it after a 401, and keeps it for this tab, never in a URL.

import { find, say } from "./dom.js";
import { recall, remember } from "./storage.js";

const KEY = "meander-token";
const WRONG = "That is not the token. Check it, and try again.";

const dialog = find("login", HTMLDialogElement);
const field = find("token", HTMLInputElement);
const status = find("login-status", HTMLElement);

let current = recall(KEY);

/** @type {Promise<void> | null} */
let asking = null;

let onToken = () => {};

/** @param {() => void} listener */
export function whenTokenComes(listener) {
  onToken = listener;
}

/** Empty if none has been asked for. */
export function token() {
  return current;
}

/** @param {string} value @returns {Record<string, string>} */
export function authorization(value) {
  return value ? { Authorization: `Bearer ${value}` } : {};
}

/** The token as a subprotocol, since a page can set no other header on a WebSocket. */
export function subprotocols() {
  const encoded = btoa(current).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  return current ? ["meander", `meander.bearer.${encoded}`] : [];
}

/** Resolves when the user has entered a token that the service accepts. */
export function askForToken() {
  asking ??= new Promise((resolve) => {
    say(status, current && "The service no longer takes the token that this tab had.");
    // In a browser without the closedby attribute, Escape would close the dialog and leave the page unusable.
    dialog.onclose = () => asking && dialog.showModal();
    find("login-form", HTMLFormElement).onsubmit = async (event) => {
      event.preventDefault();
      const given = field.value.trim();
      say(status, "");
      const fault = await faultOf(given);
      say(status, fault);
      if (fault) {
        field.select();
      } else {
        current = given;
        remember(KEY, given);
        field.value = "";
        asking = null;
        dialog.close();
        onToken();
        resolve();
      }
    };
    dialog.showModal();
  });
  return asking;
}

/** @param {string} given */
async function faultOf(given) {
  if (!/^[ -~]{1,1024}$/.test(given)) {
    return WRONG;
  }
  return fetch("streams", { method: "HEAD", headers: authorization(given) }).then(
    (response) => (response.status === 401 ? WRONG : ""),
    () => "Meander does not answer. Is it still running?",
  );
}
