/** @import {Warning} from "./messages.js" */
import { make } from "./dom.js";

/**
 * Fills a list with all of a route's warnings, whatever their codes. An unchanged list is left alone, or a screen reader
 * would read it out at every revision.
 * @param {HTMLElement} list
 * @param {Warning[]} warnings
 */
export function showWarnings(list, warnings) {
  const items = warnings.map(({ code, reason }) => make("p", {}, make("b", {}, `Warning (${code}):`), ` ${reason}`));
  if (list.textContent !== items.map((item) => item.textContent).join("")) {
    list.replaceChildren(...items);
  }
}
