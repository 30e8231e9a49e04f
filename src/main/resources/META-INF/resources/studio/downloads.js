/** @import {Format} from "./formats.js" */
/** @import {Trajectory} from "./messages.js" */
import { find, make, say } from "./dom.js";
import { DRAWING_FORMATS, ROUTE_FORMATS } from "./formats.js";
import { request, streamPath } from "./http.js";
import { isRoute } from "./messages.js";
import { sortiesOf } from "./patrol/sorties.js";
import { reasonOf } from "./words.js";

/** A browser has taken the file over by then. */
const KEEP_MILLIS = 60_000;

const sortie = find("sortie", HTMLSelectElement);
const status = find("download-status", HTMLElement);

/**
 * Opens the dialog with the formats that suit a stream.
 * @param {string} id
 * @param {Trajectory} latest
 */
export function offerDownloads(id, latest) {
  const formats = isRoute(latest) ? ROUTE_FORMATS : DRAWING_FORMATS;
  const sorties = isRoute(latest) ? sortiesOf(latest) : [];
  /** @param {Format} format */
  const button = (format) =>
    make(
      "button",
      { type: "button", onclick: () => download(id, format) },
      make("strong", {}, format.name),
      make("span", {}, format.use),
      make("code", {}, `.${format.extension}`),
    );
  find("files", HTMLElement).replaceChildren(...formats.filter((format) => !format.isPerSortie).map(button));
  find("mission-files", HTMLElement).replaceChildren(...formats.filter((format) => format.isPerSortie).map(button));
  find("missions", HTMLElement).hidden = sorties.length === 0;
  sortie.replaceChildren(...sorties.map((_, k) => new Option(`Sortie ${k + 1}`, `${k + 1}`)));
  report("");
  find("downloads", HTMLDialogElement).showModal();
}

/**
 * Fetches the file itself, since a plain link would save an error's text under the file's name.
 * @param {string} id
 * @param {Format} format
 */
async function download(id, { extension, isPerSortie }) {
  const name = `${id}${isPerSortie ? `-${sortie.value}` : ""}.${extension}`;
  report(`Writing ${name}…`);
  try {
    const response = await request(`${streamPath(id)}/trajectory.${extension}${isPerSortie ? `?sortie=${sortie.value}` : ""}`);
    // Under its own media type, some browsers would add ".json" or ".txt" to the name.
    const href = URL.createObjectURL(new Blob([await response.blob()], { type: "application/octet-stream" }));
    make("a", { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), KEEP_MILLIS);
    report(`Downloaded ${name}. ${response.headers.get("Meander-Note") ?? ""}`);
  } catch (error) {
    report(`Could not download ${name}: ${reasonOf(error)}`, true);
  }
}

/** @param {string} text */
function report(text, isFault = false) {
  status.classList.toggle("fault", isFault);
  say(status, text);
}
