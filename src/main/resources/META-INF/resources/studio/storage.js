// Values that this tab keeps across a reload. If the browser blocks site data, sessionStorage throws and nothing is kept.

/** Empty if there is none. @param {string} key */
export function recall(key) {
  try {
    return sessionStorage.getItem(key) ?? "";
  } catch {
    return "";
  }
}

/** @param {string} key @param {string} value */
export function remember(key, value) {
  try {
    sessionStorage.setItem(key, value);
  } catch {
    // The page works without it until it is loaded again.
  }
}
