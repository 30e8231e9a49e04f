/** @import {Place} from "../messages.js" */

/** How far an arrow key moves the crosshair, as a share of the map's side. With Shift it is five times as far. */
const STEP = 0.02;

/** @type {Record<string, [number, number]>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/**
 * Lets the user pick places on the map: by a click, or by moving a crosshair with the arrow keys and pressing Enter or Space.
 * @param {HTMLElement} map
 * @param {(x: number, y: number) => Place | undefined} placeAt what lies under a pixel, once the map has been painted
 * @param {{moved: (place: Place) => void, picked: (place: Place) => void}} listener
 */
export function aimAt(map, placeAt, { moved, picked }) {
  let [across, down] = [0.5, 0.5];
  /** @param {number} x @param {number} y as shares of the map's sides */
  const moveTo = (x, y) => {
    [across, down] = [x, y].map((share) => Math.min(1, Math.max(0, share)));
    map.style.setProperty("--across", `${across}`);
    map.style.setProperty("--down", `${down}`);
  };
  const crosshair = () => placeAt(across * map.clientWidth, down * map.clientHeight);
  /** @param {(place: Place) => void} listener @param {Place} [place] */
  const notify = (listener, place = crosshair()) => place && listener(place);

  // The place is taken on mousedown, since a message or a new route may move the map before the button is released.
  /** @type {Place | undefined} */
  let pressed;
  map.onmousedown = ({ clientX, clientY }) => {
    const { left, top, width, height } = map.getBoundingClientRect();
    moveTo((clientX - left) / width, (clientY - top) / height);
    pressed = crosshair();
  };
  map.onclick = ({ detail }) => {
    // Ignores the second click of a double click, whose detail is 2.
    if (detail <= 1) {
      notify(picked, pressed);
    }
    pressed = undefined;
  };
  map.onkeydown = (event) => {
    const arrow = ARROWS[event.key];
    if (event.altKey || event.ctrlKey || event.metaKey) {
      return;
    }
    if (arrow) {
      event.preventDefault();
      const step = event.shiftKey ? 5 * STEP : STEP;
      moveTo(across + step * arrow[0], down + step * arrow[1]);
      notify(moved);
    } else if (event.key === "Enter" || event.key === " ") {
      event.preventDefault();
      if (!event.repeat) {
        notify(picked);
      }
    }
  };
}
