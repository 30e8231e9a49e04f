// The service's HTTP routes. Addresses are relative to the page, so that it also works under a proxy's prefix.

import { OutageError } from "./outage.js";
import { askForToken, authorization, token } from "./token.js";

/** @param {string} id */
export function streamPath(id) {
  return `streams/${encodeURIComponent(id)}`;
}

/**
 * Like fetch. If the service asks for a token, or rejects the current one, this waits for the user to enter one and retries.
 * @param {string} path
 * @param {RequestInit} [options]
 */
export async function fetchWithToken(path, options) {
  for (;;) {
    const sentToken = token();
    const response = await fetch(path, { ...options, headers: { ...options?.headers, ...authorization(sentToken) } });
    // A proxy's own login is for the browser to handle.
    if (response.status !== 401 || !response.headers.get("WWW-Authenticate")?.includes('realm="meander"')) {
      return response;
    }
    if (sentToken === token()) {
      await askForToken();
    }
  }
}

/**
 * Like fetchWithToken, but any failure throws an error whose message can be sentToken to the user.
 * @param {string} path
 * @param {RequestInit} [options]
 */
export async function request(path, options) {
  const response = await fetchWithToken(path, options).catch(() => {
    throw new OutageError("Meander does not answer. Is it still running?");
  });
  if (response.status >= 400) {
    const problem = await response.json().catch(() => null);
    const reason = problem?.detail ?? `Meander answered with status ${response.status}.`;
    throw response.status >= 502 ? new OutageError(reason) : new Error(reason);
  }
  return response;
}

/** @param {"PUT" | "POST"} method @param {string} path @param {string} body */
export function sendJson(method, path, body) {
  return request(path, { method, body, headers: { "Content-Type": "application/json" } });
}
