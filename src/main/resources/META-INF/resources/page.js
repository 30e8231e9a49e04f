// Shows the latest trajectory of one stream. It asks for the next picture only when it has drawn the last, so a slow
// browser skips revisions and holds nobody back.

/** @typedef {{sorties: number, unreachable: number, warnings: {code: string, reason: string}[]}} Patrol */
/** @typedef {{stream: string, revision: number, shape: string, points: number, solveMillis: number, patrol?: Patrol}} Summary */

const LIST_MILLIS = 500;
const IDLE_MILLIS = 25;

/** What a patrol's links say, by extension. The missions are those of the sortie in flight, or the next. */
const ROUTE_FILES = { geojson: "GeoJSON", gpx: "GPX", kml: "KML", plan: "Sortie 1 as .plan", waypoints: "as .waypoints" };

const chooser = /** @type {HTMLSelectElement} */ (document.getElementById("stream"));
const status = /** @type {HTMLElement} */ (document.getElementById("status"));
const files = /** @type {HTMLElement} */ (document.getElementById("files"));
const warnings = /** @type {HTMLElement} */ (document.getElementById("warnings"));
const drawing = /** @type {HTMLElement} */ (document.getElementById("drawing"));

/** The address and entity tag of the picture on show. */
let shown = { url: "", tag: "" };

async function refreshList() {
  const response = await fetch("streams");
  /** @type {Summary[]} */
  const streams = await response.json();
  const ids = streams.map((summary) => summary.stream);
  if (ids.join() !== Array.from(chooser.options, (option) => option.value).join()) {
    const chosen = chooser.value;
    chooser.replaceChildren(...ids.map((id) => new Option(id, id, false, id === chosen)));
    chooser.disabled = ids.length === 0;
  }
  const current = streams.find((summary) => summary.stream === chooser.value);
  status.textContent = current
    ? `${size(current)} · revision ${current.revision} · solved in ${current.solveMillis.toFixed(0)} ms`
    : "No stream yet. Try: meander send photo.jpg --stream first";
  showFiles(current?.patrol ? current.stream : "");
  showWarnings(current?.patrol?.warnings ?? []);
}

/** @param {Summary} summary */
function size({ points, patrol }) {
  return patrol ? `${patrol.sorties} ${patrol.sorties === 1 ? "sortie" : "sorties"}` : `${points} points`;
}

/**
 * The links stay as they are while the stream does, so that one keeps the focus.
 * @param {string} id of a patrol, or empty for no links
 */
function showFiles(id) {
  if (files.dataset.stream !== id) {
    files.dataset.stream = id;
    const links = Object.entries(ROUTE_FILES).map(([extension, text]) =>
      Object.assign(document.createElement("a"), { href: address(id, extension), download: `${id}.${extension}`, text }),
    );
    files.replaceChildren(...(id ? links : []));
  }
}

/**
 * A screen reader says them again at every change of the element.
 * @param {Patrol["warnings"]} list
 */
function showWarnings(list) {
  const text = list.map((warning) => `Warning: ${warning.reason}`).join("\n");
  if (warnings.textContent !== text) {
    warnings.textContent = text;
  }
}

/**
 * @param {string} id
 * @param {string} extension
 */
function address(id, extension) {
  return `streams/${encodeURIComponent(id)}/trajectory.${extension}`;
}

async function refreshDrawing() {
  if (!chooser.value) {
    drawing.replaceChildren();
    shown = { url: "", tag: "" };
    return;
  }
  const url = `${address(chooser.value, "svg")}?live=true`;
  const response = await fetch(url, { headers: url === shown.url ? { "If-None-Match": shown.tag } : {} });
  if (response.ok) {
    const picture = new DOMParser().parseFromString(await response.text(), "image/svg+xml");
    drawing.replaceChildren(picture.documentElement);
    shown = { url, tag: response.headers.get("ETag") ?? "" };
  }
}

/**
 * Runs `refresh` for ever while the page is visible, starting at most once in `millis`.
 * @param {() => Promise<void>} refresh
 * @param {number} millis
 */
async function repeat(refresh, millis) {
  /** @type {(duration: number) => Promise<void>} */
  const sleep = (duration) => new Promise((resolve) => setTimeout(resolve, duration));
  for (;;) {
    try {
      await Promise.all([refresh(), sleep(millis)]);
    } catch {
      status.textContent = "Meander does not answer. Trying again…";
      await sleep(1000);
    }
    await new Promise(requestAnimationFrame);
  }
}

void repeat(refreshList, LIST_MILLIS);
void repeat(refreshDrawing, IDLE_MILLIS);
