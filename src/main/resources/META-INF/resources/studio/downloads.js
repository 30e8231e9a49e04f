/** @import {Format} from "./formats.js" */
/** @import {Trajectory} from "./messages.js" */
import { find, make, say } from "./dom.js";
import { DRAWING_FORMATS, ROUTE_FORMATS } from "./formats.js";
import { request, streamPath } from "./http.js";
import { isRoute } from "./messages.js";
import { clearAfterOutage } from "./outage.js";
import { sortiesOf } from "./patrol/sorties.js";
import { showWarnings } from "./warnings.js";
import { reasonOf } from "./words.js";

/** How long a download's object URL is kept. The browser has started to save the file by then. */
const KEEP_MILLIS = 60_000;

/** The dialog with a stream's files. While it is open, it follows the stream's latest result. */
export class DownloadDialog {
  #dialog = find("downloads", HTMLDialogElement);
  #button = find("download", HTMLButtonElement);
  #sortie = find("sortie", HTMLSelectElement);
  #status = find("download-status", HTMLElement);
  #change = find("download-change", HTMLElement);
  #id = "";

  /** @type {Format[]} */
  #formats = [];

  /** The revision of the route that was last downloaded since the dialog was opened, or 0. */
  #downloaded = 0;

  /** @type {Trajectory | null} */
  #latest = null;

  constructor() {
    this.#button.onclick = () => {
      this.#sortie.replaceChildren();
      this.#downloaded = 0;
      this.#report("");
      say(this.#change, "");
      this.#fill();
      this.#dialog.showModal();
      this.#dialog.scrollTop = 0;
    };
    this.#sortie.onchange = () => say(this.#change, "");
  }

  /** @param {string} id @param {Trajectory | null} latest null if there is nothing to download */
  show(id, latest) {
    this.#id = id;
    this.#latest = latest;
    this.#button.disabled = !latest;
    if (!latest) {
      this.#dialog.close();
    } else if (this.#dialog.open) {
      this.#fill();
    }
  }

  /** Updates the dialog. Unchanged elements are not replaced, so that they keep the focus and an open list stays open. */
  #fill() {
    const route = this.#latest && isRoute(this.#latest) ? this.#latest : null;
    const formats = route ? ROUTE_FORMATS : DRAWING_FORMATS;
    if (formats !== this.#formats) {
      this.#formats = formats;
      const buttons = (isPerSortie = false) =>
        formats.filter((format) => Boolean(format.isPerSortie) === isPerSortie).map((format) => this.#buttonFor(format));
      find("files", HTMLElement).replaceChildren(...buttons());
      find("mission-files", HTMLElement).replaceChildren(...buttons(true));
    }
    const warnings = find("download-warnings", HTMLElement);
    if ((route?.warnings.length ?? 0) > warnings.childElementCount) {
      this.#dialog.scrollTop = 0;
    }
    showWarnings(warnings, route?.warnings ?? []);
    if (route && this.#downloaded > 0 && route.revision !== this.#downloaded) {
      say(this.#change, "The route has been planned again since that download.");
    }
    this.#offerSorties(route ? sortiesOf(route).length : 0);
  }

  /** @param {number} count */
  #offerSorties(count) {
    const select = this.#sortie;
    find("missions", HTMLElement).hidden = count === 0;
    if (select.length !== count) {
      const isFirst = select.length === 0;
      select.replaceChildren(...Array.from({ length: count }, (_, k) => new Option(`Sortie ${k + 1}`, `${k + 1}`)));
      if (!isFirst) {
        say(this.#change, "The route has changed, and its sorties are numbered anew.");
      }
    }
  }

  /** @param {Format} format */
  #buttonFor(format) {
    return make(
      "button",
      { type: "button", onclick: () => this.#download(format) },
      make("strong", {}, format.name),
      make("span", {}, format.use),
      make("code", {}, `.${format.extension}`),
    );
  }

  /**
   * Fetches the file itself, since a plain link would save an error's text under the file's name.
   * @param {Format} format
   */
  async #download({ extension, isPerSortie }) {
    const [id, sortie, revision] = [this.#id, this.#sortie.value, this.#latest?.revision ?? 0];
    const name = `${id}${isPerSortie ? `-${sortie}` : ""}.${extension}`;
    this.#downloaded = 0;
    say(this.#change, "");
    this.#report(`Writing ${name}…`);
    try {
      const response = await request(`${streamPath(id)}/trajectory.${extension}${isPerSortie ? `?sortie=${sortie}` : ""}`);
      // Under its own media type, some browsers would add ".json" or ".txt" to the name.
      const href = URL.createObjectURL(new Blob([await response.blob()], { type: "application/octet-stream" }));
      make("a", { href, download: name }).click();
      setTimeout(() => URL.revokeObjectURL(href), KEEP_MILLIS);
      this.#downloaded = revision;
      this.#report(`Downloaded ${name}. ${response.headers.get("Meander-Note") ?? ""}`);
    } catch (error) {
      this.#report(`Could not download ${name}: ${reasonOf(error)}`, true);
      clearAfterOutage(error, this.#status);
    }
  }

  /** @param {string} text */
  #report(text, isFault = false) {
    this.#status.classList.toggle("fault", isFault);
    say(this.#status, text);
  }
}
