// An input for a number. It is a text input, because type "number" drops invalid characters, so that "8o" becomes 8, and reports
// unreadable text as empty.

import { showNotice } from "./notice.js";

const DECIMAL = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;

/** Such as "10,000", whose comma may separate thousands or decimals. */
const AMBIGUOUS = /^[-+]?[1-9]\d{0,2}(,\d{3})+$/;

/** @type {Record<string, number>} */
const ARROWS = { ArrowUp: 1, ArrowDown: -1 };

/**
 * @typedef {object} Meaning
 * @property {string} path identifies the box in its notices
 * @property {string} label
 * @property {string} [unit]
 * @property {boolean} [isPositive] whether it needs a number above 0
 */

/** Reports the number once the user has finished typing. For invalid text it shows a notice and restores the last value. */
export class NumberBox {
  #input;
  #meaning;
  #onEdit;
  #isTyping = false;

  /** @type {number | undefined} */
  #value;

  /** @param {HTMLInputElement} input @param {Meaning} meaning @param {(value: number | undefined) => void} onEdit */
  constructor(input, meaning, onEdit) {
    this.#input = Object.assign(input, { role: "spinbutton", inputMode: "decimal", autocomplete: "off", spellcheck: false });
    this.#meaning = meaning;
    this.#onEdit = onEdit;
    input.oninput = () => (this.#isTyping = true);
    // Both also fire when the window loses the focus, which may be in the middle of typing.
    input.onchange = input.onblur = () => document.hasFocus() && this.#commit();
    input.onkeydown = (event) => this.#onKey(event);
  }

  /** Shows a value, unless the user is typing. @param {number | undefined} value */
  show(value) {
    this.#value = value;
    this.#input.ariaValueNow = value === undefined ? null : `${value}`;
    if (!this.#isTyping) {
      this.#input.value = `${value ?? ""}`;
    }
  }

  dropTyping() {
    this.#isTyping = false;
    this.show(this.#value);
  }

  /** @param {KeyboardEvent} event */
  #onKey(event) {
    if (event.key === "Enter") {
      this.#commit();
    } else if (event.key === "Escape") {
      this.dropTyping();
    } else if (event.key in ARROWS) {
      event.preventDefault();
      const next = parse(this.#input.value || this.#input.placeholder) + ARROWS[event.key];
      if (next >= 0) {
        this.#input.value = `${Number(next.toPrecision(12))}`;
        this.#isTyping = true;
        this.#commit();
      }
    }
  }

  #commit() {
    if (!this.#isTyping) {
      return;
    }
    const { path, label, unit, isPositive } = this.#meaning;
    const text = this.#input.value.trim();
    const value = text === "" ? undefined : parse(text);
    this.dropTyping();
    if (Number.isNaN(value) || (isPositive && !(Number(value) > 0))) {
      const fault = AMBIGUOUS.test(text)
        ? `The comma in “${text}” can be read in two ways. Leave it out, or use a point for decimals.`
        : `${text ? `“${text}”` : "An empty box"} is not a number${isPositive ? " above 0" : ""}. Type one such as 12 or 0.5.`;
      const kept = this.#value === undefined ? "its default" : `${this.#value} ${unit ?? ""}`.trim();
      showNotice(`${label} stays at ${kept}`, fault, { field: path });
    } else {
      this.#onEdit(value);
    }
  }
}

/**
 * NaN unless all of the text is one finite number. A comma is a decimal point, as some phones have no other.
 * @param {string} text
 */
function parse(text) {
  const decimal = text.trim().replace(",", ".");
  const value = DECIMAL.test(decimal) && !AMBIGUOUS.test(text) ? Number(decimal) : NaN;
  return Number.isFinite(value) ? value : NaN;
}
