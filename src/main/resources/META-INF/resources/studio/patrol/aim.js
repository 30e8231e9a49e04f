/** How far an arrow key moves the sight, as a share of the map's side. With Shift it is five times as far. */
const STEP = 0.02;

/** @type {Record<string, [number, number]>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/**
 * Lets the user pick pixels of the map: by a click, or by moving a sight with the arrow keys and pressing Enter or Space.
 * @param {HTMLElement} map
 * @param {{moved: (x: number, y: number) => void, picked: (x: number, y: number) => void}} listener
 */
export function aimAt(map, { moved, picked }) {
  let [across, down] = [0.5, 0.5];
  /** @param {number} x @param {number} y as shares of the map's sides */
  const moveTo = (x, y) => {
    [across, down] = [x, y].map((share) => Math.min(1, Math.max(0, share)));
    map.style.setProperty("--across", `${across}`);
    map.style.setProperty("--down", `${down}`);
  };
  /** @returns {[number, number]} */
  const sight = () => [across * map.clientWidth, down * map.clientHeight];

  map.onclick = ({ clientX, clientY }) => {
    const { left, top, width, height } = map.getBoundingClientRect();
    moveTo((clientX - left) / width, (clientY - top) / height);
    picked(...sight());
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
      moved(...sight());
    } else if (event.key === "Enter" || event.key === " ") {
      event.preventDefault();
      if (!event.repeat) {
        picked(...sight());
      }
    }
  };
}
