/** @import {Rejection, Spec} from "../messages.js" */
import { find, say } from "../dom.js";
import { clearAfterOutage } from "../outage.js";
import { reasonOf } from "../words.js";
import { differences, formatSpec } from "./json.js";

/** The editor for the whole spec as JSON text. */
export class JsonEditor {
  #text = find("json", HTMLTextAreaElement);
  #status = find("json-status", HTMLElement);
  #onApply;

  /** @type {Spec | null} */
  #spec = null;

  /** The spec that was shown when the user began to type, or null if there is no unsaved typing. @type {Spec | null} */
  #typedIn = null;

  /** @param {(json: string, onRejection: (rejection: Rejection) => void) => Promise<void>} onApply */
  constructor(onApply) {
    this.#onApply = onApply;
    this.#text.oninput = () => (this.#typedIn ??= this.#spec);
    find("apply", HTMLButtonElement).onclick = () => this.#apply();
    find("revert", HTMLButtonElement).onclick = () => this.dropTyping();
  }

  /** @param {Spec | null} spec */
  show(spec) {
    this.#spec = spec;
    const json = spec ? formatSpec(spec) : "";
    if (!this.#typedIn && this.#text.value !== json) {
      this.#text.value = json;
    }
  }

  dropTyping() {
    this.#typedIn = null;
    say(this.#status, "");
    this.show(this.#spec);
  }

  async #apply() {
    const changed = this.#typedIn && this.#spec ? differences(this.#typedIn, this.#spec) : [];
    this.#typedIn = this.#spec;
    if (changed.length > 0) {
      const advice = "Revert to see the change, or Apply again to overwrite it.";
      say(this.#status, `Not applied: ${changed.join(", ")} changed while you were typing. ${advice}`);
      return;
    }
    const typed = this.#text.value;
    say(this.#status, "");
    try {
      await this.#onApply(typed, (rejection) => this.#onRejection(typed, rejection));
      if (this.#text.value === typed && this.#status.textContent === "") {
        this.dropTyping();
      }
    } catch (error) {
      say(this.#status, reasonOf(error));
      clearAfterOutage(error, this.#status);
    }
  }

  /** Brings the text back, so that it can be corrected. @param {string} typed @param {Rejection} rejection */
  #onRejection(typed, { reason, kept }) {
    if (!kept) {
      this.#text.value = this.#typedIn ? this.#text.value : typed;
      this.#typedIn = this.#spec;
      say(this.#status, reason);
    }
  }
}
