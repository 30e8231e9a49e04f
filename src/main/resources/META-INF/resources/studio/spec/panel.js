/** @import {Spec} from "../messages.js" */
import { find, make, say } from "../dom.js";
import { clearNotice, showNotice } from "../notice.js";
import { reasonOf } from "../words.js";
import { makeControl } from "./controls.js";
import { Draft } from "./draft.js";
import { GROUPS, takes, valueIn } from "./fields.js";

/** The controls for a stream's spec, and the whole of it as JSON. */
export class Panel {
  #json = find("json", HTMLTextAreaElement);
  #jsonStatus = find("json-status", HTMLElement);
  #draft = this.#draftFor("");

  /** Whether the JSON holds typing that has not been applied, and so must not be overwritten. */
  #isTyped = false;

  /** @type {Record<string, number>} */
  #bounds = {};

  #groups = GROUPS.map(({ title, isForPatrol, fields }) => {
    const controls = fields.map((field) => ({
      field,
      ...makeControl(field, (value) => {
        clearNotice();
        this.#draft.edit(field, value);
      }),
    }));
    const element = make("fieldset", {}, make("legend", {}, title), ...controls.map((control) => control.element));
    return { element, isForPatrol, controls };
  });

  constructor() {
    find("controls", HTMLElement).append(...this.#groups.map((group) => group.element));
    this.#json.oninput = () => (this.#isTyped = true);
    find("apply", HTMLButtonElement).onclick = () => this.#applyJson();
    find("revert", HTMLButtonElement).onclick = () => this.#dropTyping();
  }

  /** @param {string} id of the stream that the controls are now for */
  reset(id) {
    this.#draft = this.#draftFor(id);
    this.#bounds = {};
    this.#dropTyping();
  }

  /** @param {Spec} spec */
  showSpec(spec) {
    this.#draft.confirm(spec);
  }

  /** @param {Record<string, number>} bounds those in force, which stand in for any that the spec leaves out */
  showBounds(bounds) {
    if (JSON.stringify(bounds) !== JSON.stringify(this.#bounds)) {
      this.#bounds = bounds;
      this.#show();
    }
  }

  /** After a rejection, the controls go back to the real spec. */
  takeBack() {
    this.#draft.takeBack();
  }

  /** @param {string} id */
  #draftFor(id) {
    return new Draft(id, {
      changed: () => this.#show(),
      refused: (error) => showNotice("The setting was not taken", reasonOf(error)),
    });
  }

  #show() {
    const { spec, isAhead } = this.#draft;
    document.body.classList.toggle("awaiting-spec", isAhead);
    for (const { element, isForPatrol, controls } of this.#groups) {
      for (const { field, element, show } of controls) {
        element.hidden = !takes(spec, field.path);
        show(valueIn(spec, field), this.#bounds[field.path]);
      }
      element.hidden = isForPatrol !== Boolean(spec.patrol) || controls.every((control) => control.element.hidden);
    }
    const json = JSON.stringify(spec, null, 2).replace(/\[\s+([-\d.e]+),\s+([-\d.e]+)\s+\]/g, "[$1, $2]");
    if (!this.#isTyped && this.#json.value !== json) {
      this.#json.value = json;
    }
  }

  async #applyJson() {
    clearNotice();
    // The stream's answer may come before that of the request.
    const typed = this.#json.value;
    try {
      await this.#draft.replace(typed);
      this.#isTyped &&= this.#json.value !== typed;
      say(this.#jsonStatus, "");
    } catch (error) {
      say(this.#jsonStatus, reasonOf(error));
    }
  }

  #dropTyping() {
    this.#isTyped = false;
    say(this.#jsonStatus, "");
    this.#show();
  }
}
