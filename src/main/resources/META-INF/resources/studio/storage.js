// What this tab keeps through a reload. A browser that blocks a site's data throws, and then nothing is kept.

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
