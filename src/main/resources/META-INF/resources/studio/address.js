// The page's state that is kept in its URL, so that a link or a reload shows the same.

/** @typedef {"stream" | "view" | "painter"} Choice */

/** @param {Choice} name */
export function chosen(name) {
  return new URLSearchParams(location.search).get(name) ?? "";
}

/**
 * @param {Choice} name
 * @param {string} value
 * @param {"pushState" | "replaceState"} how
 */
export function choose(name, value, how) {
  if (value !== chosen(name)) {
    const address = new URL(location.href);
    address.searchParams.set(name, value);
    history[how](null, "", address);
  }
}
