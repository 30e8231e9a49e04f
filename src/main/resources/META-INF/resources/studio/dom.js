// Finds and makes elements. Strings only ever become text nodes, so nothing that a user wrote is read as HTML.

/**
 * @template {Element} T
 * @param {string} id
 * @param {new () => T} type
 * @returns {T}
 */
export function find(id, type) {
  const element = document.getElementById(id);
  if (!(element instanceof type)) {
    throw new TypeError(`#${id} is no ${type.name}`);
  }
  return element;
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {(Node | string)[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function make(tag, properties = {}, ...children) {
  const element = document.createElement(tag);
  Object.assign(element, properties).append(...children);
  return element;
}

/**
 * Sets an element's text, unless it is unchanged: a screen reader would repeat it, and a selection would be lost.
 * @param {Element} element
 * @param {string} text
 */
export function say(element, text) {
  if (element.textContent !== text) {
    element.textContent = text;
  }
}

/** @param {HTMLCanvasElement} canvas @param {CanvasRenderingContext2DSettings} [settings] */
export function context2d(canvas, settings) {
  return /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d", settings));
}

/**
 * Resizes a canvas, which clears it, unless it has that size already.
 * @param {HTMLCanvasElement} canvas
 * @param {number} width
 * @param {number} height
 */
export function resize(canvas, width, height) {
  if (canvas.width !== width || canvas.height !== height) {
    Object.assign(canvas, { width, height });
  }
}

/**
 * Reports an element's size in device pixels whenever that changes while the element is visible.
 * @param {Element} element
 * @param {(width: number, height: number) => void} onSize
 */
export function watchSize(element, onSize) {
  const observer = new ResizeObserver(([{ contentRect, devicePixelContentBoxSize }]) => {
    const [width, height] = [contentRect.width * devicePixelRatio, contentRect.height * devicePixelRatio];
    // The exact size is missing in Safari, and is in CSS pixels where a browser only emulates a dense screen.
    const exact = devicePixelContentBoxSize?.[0];
    if (width >= 1 && height >= 1) {
      const isExact = exact && Math.abs(exact.inlineSize - width) <= 1;
      onSize(isExact ? exact.inlineSize : Math.round(width), isExact ? exact.blockSize : Math.round(height));
    }
  });
  const isExactKnown = "devicePixelContentBoxSize" in ResizeObserverEntry.prototype;
  observer.observe(element, { box: isExactKnown ? "device-pixel-content-box" : "content-box" });
}

/**
 * @param {() => void} paint
 * @returns {() => void} a function that schedules it for the next animation frame, once however often it is called
 */
export function atNextFrame(paint) {
  let isDue = false;
  return () => {
    if (!isDue) {
      isDue = true;
      requestAnimationFrame(() => {
        isDue = false;
        paint();
      });
    }
  };
}

/** @param {number} millis */
export function pause(millis) {
  return new Promise((resolve) => setTimeout(resolve, millis));
}
