// The three kinds of control: a choice of words, a switch, and a number with a slider.

/** @import {Field, Value} from "./fields.js" */
import { make } from "../dom.js";
import { NumberBox } from "../number-box.js";

/**
 * @typedef {object} Control
 * @property {HTMLElement} element
 * @property {(value: Value, inForce?: number) => void} show inForce is the service's default, for an unset value
 * @property {() => void} [dropTyping]
 */

/** The steps of a slider. With more, an arrow key would not always change a value that is rounded to two digits. */
const STOPS = 60;

let made = 0;

/** @param {Field} field @param {(value: Value) => void} onEdit @returns {Control} */
export function makeControl(field, onEdit) {
  const id = `control-${++made}`;
  if (field.choices) {
    return choice(id, field, field.choices, onEdit);
  }
  return field.range ? number(id, field, field.range, onEdit) : toggle(field, onEdit);
}

/** @param {string} id @param {Field} field @param {string[]} choices @param {(value: Value) => void} onEdit @returns {Control} */
function choice(id, { label, hint }, choices, onEdit) {
  const radios = choices.map((value) => make("input", { type: "radio", name: id, value, onchange: () => onEdit(value) }));
  const options = radios.map((radio) => make("label", {}, radio, radio.value[0].toUpperCase() + radio.value.slice(1)));
  const group = make("div", { className: "segments", role: "radiogroup", ariaLabel: label }, ...options);
  return {
    element: make("div", { className: "control", title: hint }, make("span", { ariaHidden: "true" }, label), group),
    show: (value) => radios.forEach((radio) => (radio.checked = radio.value === value)),
  };
}

/** @param {Field} field @param {(value: Value) => void} onEdit @returns {Control} */
function toggle({ label, hint }, onEdit) {
  const box = make("input", { type: "checkbox", role: "switch" });
  box.onchange = () => onEdit(box.checked);
  return {
    element: make("label", { className: "toggle", title: hint }, box, label),
    show: (value) => (box.checked = value === true),
  };
}

/**
 * @param {string} id
 * @param {Field} field
 * @param {[number, number]} range
 * @param {(value: Value) => void} onEdit
 * @returns {Control}
 */
function number(id, field, [low, high], onEdit) {
  const { label, hint, unit = "", isWhole } = field;
  const slider = make("input", { type: "range", min: "0", max: `${STOPS}`, ariaLabel: label });
  const input = make("input", { id });
  const box = new NumberBox(input, field, onEdit);
  /** @param {number} share */
  const valueAt = (share) => {
    const value = Number((low > 0 ? low * (high / low) ** share : high * share ** 2).toPrecision(2));
    return isWhole ? Math.round(value) : value;
  };
  /** @param {number} value */
  const shareOf = (value) => (low > 0 ? Math.log(value / low) / Math.log(high / low) : Math.sqrt(value / high));

  slider.oninput = () => onEdit(valueAt(slider.valueAsNumber / STOPS));
  const amount = make("span", { className: "amount" }, input, make("small", {}, unit));
  return {
    element: make("div", { className: "control", title: hint }, make("label", { htmlFor: id }, label), slider, amount),
    show(value, inForce) {
      const known = typeof value === "number" ? value : inForce;
      // Neighbouring stops can round to one value, and an arrow key must get past them.
      if (known !== valueAt(slider.valueAsNumber / STOPS)) {
        slider.valueAsNumber = known ? Math.min(STOPS, Math.max(0, Math.round(STOPS * shareOf(known)))) : 0;
      }
      slider.style.setProperty("--share", `${slider.valueAsNumber / STOPS}`);
      slider.classList.toggle("unset", value === undefined);
      slider.ariaValueText = value === undefined ? "not set" : `${value} ${unit}`;
      input.placeholder = inForce === undefined ? "–" : `${inForce < 100 ? Number(inForce.toPrecision(3)) : Math.round(inForce)}`;
      box.show(typeof value === "number" ? value : undefined);
    },
    dropTyping: () => box.dropTyping(),
  };
}
