// Shows the latest trajectory of one stream. It asks for the next picture only when it has drawn the last, so a slow
// browser skips revisions and holds nobody back.

/** @typedef {{stream: string, revision: number, shape: string, points: number, solveMillis: number}} Summary */

const LIST_MILLIS = 500;
const IDLE_MILLIS = 25;

const chooser = /** @type {HTMLSelectElement} */ (document.getElementById("stream"));
const status = /** @type {HTMLElement} */ (document.getElementById("status"));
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
    ? `${current.points} points · revision ${current.revision} · solved in ${current.solveMillis.toFixed(0)} ms`
    : "No stream yet. Try: meander send photo.jpg --stream first";
}

async function refreshDrawing() {
  if (!chooser.value) {
    drawing.replaceChildren();
    shown = { url: "", tag: "" };
    return;
  }
  const url = `streams/${encodeURIComponent(chooser.value)}/trajectory.svg?live=true`;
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
