/** @import {Summary} from "./messages.js" */
import { find, make, pause, say } from "./dom.js";
import { request } from "./http.js";
import { counted, whole } from "./words.js";

/** @typedef {{row: HTMLElement, radio: HTMLInputElement, detail: HTMLElement}} Row */

const POLL_MILLIS = 1500;

/** A longer list gets a filter. */
const FEW = 5;

/** The list of streams. Its rows are radio buttons, so hundreds are still one stop for the Tab key. */
export class StreamList {
  #list = find("streams", HTMLElement);
  #filter = find("filter", HTMLInputElement);
  #selected = "";
  #onChoice;
  #asked = 0;
  #answered = 0;

  /** @type {Map<string, Row>} */
  #rows = new Map();

  /** @param {(id: string) => void} onChoice */
  constructor(onChoice) {
    this.#onChoice = onChoice;
    this.#filter.oninput = () => this.#applyFilter();
  }

  /**
   * Keeps the list current while the page is visible.
   * @param {(ids: string[]) => void} onList
   * @param {(error: unknown) => void} onFailure
   */
  async follow(onList, onFailure) {
    for (;;) {
      await this.refresh().then(onList, onFailure);
      await pause(POLL_MILLIS);
      await new Promise(requestAnimationFrame);
    }
  }

  async refresh() {
    const sequence = ++this.#asked;
    /** @type {Summary[]} */
    const streams = await (await request("streams")).json();
    streams.sort((a, b) => a.stream.localeCompare(b.stream, "en", { numeric: true }));
    if (sequence > this.#answered) {
      this.#answered = sequence;
      this.#show(streams);
    }
    return streams.map((summary) => summary.stream);
  }

  /** @param {string} id */
  select(id) {
    this.#selected = id;
    this.#rows.forEach(({ radio }, other) => (radio.checked = other === id));
    this.#reveal();
  }

  /** Updates the rows. Existing ones are not replaced, so that they keep the focus. @param {Summary[]} streams */
  #show(streams) {
    const wasListed = this.#rows.has(this.#selected);
    const ids = new Set(streams.map((summary) => summary.stream));
    for (const [id, { row }] of this.#rows) {
      if (!ids.has(id)) {
        row.remove();
        this.#rows.delete(id);
      }
    }
    streams.forEach((summary, place) => {
      const { row, detail } = this.#rows.get(summary.stream) ?? this.#add(summary.stream);
      say(detail, describe(summary));
      detail.classList.toggle("fault", Boolean(summary.patrol?.warnings.length));
      if (!row.isConnected) {
        this.#list.insertBefore(row, this.#list.children[place] ?? null);
      }
    });
    this.#applyFilter();
    if (!wasListed) {
      this.#reveal();
    }
  }

  /** @param {string} id @returns {Row} */
  #add(id) {
    const radio = make("input", { type: "radio", name: "stream", value: id, checked: id === this.#selected });
    radio.onchange = () => this.#onChoice(id);
    const detail = make("small");
    const entry = { row: make("label", { title: id }, radio, make("span", {}, id), detail), radio, detail };
    this.#rows.set(id, entry);
    return entry;
  }

  #applyFilter() {
    const wanted = this.#filter.value.trim().toLowerCase();
    let matches = 0;
    for (const [id, { row }] of this.#rows) {
      row.hidden = !id.toLowerCase().includes(wanted);
      matches += row.hidden ? 0 : 1;
    }
    this.#filter.hidden = this.#rows.size <= FEW && !wanted;
    say(find("stream-count", HTMLElement), (wanted ? `${whole(matches)} of ` : "") + whole(this.#rows.size));
  }

  /** Scrolls the list, and never the page, to the selected row. */
  #reveal() {
    const row = this.#rows.get(this.#selected)?.row;
    if (row) {
      const lowest = row.offsetTop + row.offsetHeight - this.#list.clientHeight;
      this.#list.scrollTop = Math.min(row.offsetTop, Math.max(this.#list.scrollTop, lowest));
    }
  }
}

/** @param {Summary} summary */
function describe({ revision, shape, patrol }) {
  if (revision === 0) {
    return "waiting";
  }
  if (patrol?.warnings.length) {
    return counted(patrol.warnings.length, "warning");
  }
  return patrol ? counted(patrol.sorties, "sortie") : shape;
}
