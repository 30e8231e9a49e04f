/** @import {Rejection, Spec} from "../messages.js" */
/** @import {Edits, Field, Value} from "./fields.js" */
import { find, make, say } from "../dom.js";
import { clearNoticeOnAction, showFailure, showNotice, showRejection } from "../notice.js";
import { makeControl } from "./controls.js";
import { Draft } from "./draft.js";
import { JsonEditor } from "./editor.js";
import { GROUPS, hasAll, lossesOf, takes, valueIn } from "./fields.js";

const NOT_TAKEN = "The setting was not taken";

/** The controls for a stream's spec. They work only while that spec is known, or an edit would replace it with another. */
export class Panel {
  #all = find("settings", HTMLFieldSetElement);
  #loss = find("loss", HTMLElement);
  #draft = this.#draftFor("");
  #isEdited = false;

  /** The values that the last edit removed, which can be brought back. @type {Edits} */
  #losses = new Map();

  #editor = new JsonEditor((json, onRejection) => {
    this.#noteEdit();
    return this.#draft.replace(json, (rejection) => {
      onRejection(rejection);
      reportRejection(rejection);
    });
  });

  /** @type {Record<string, number>} */
  #bounds = {};

  #groups = GROUPS.map(({ title, isForPatrol, fields }) => {
    const controls = fields.map((field) => {
      const control = makeControl(field, (value) => this.#edit(field, value, control.element));
      return { field, ...control };
    });
    const element = make("fieldset", {}, make("legend", {}, title), ...controls.map((control) => control.element));
    return { element, isForPatrol, controls };
  });

  constructor() {
    find("controls", HTMLElement).append(...this.#groups.map((group) => group.element));
  }

  /** What the controls show, or null before the stream's spec has come. */
  get spec() {
    return this.#draft.spec;
  }

  /** Whether the user has changed the spec since this stream was picked. */
  get isEdited() {
    return this.#isEdited;
  }

  /** @param {string} id of the stream that the controls are now for */
  reset(id) {
    this.lock();
    this.#draft = this.#draftFor(id);
    this.#bounds = {};
    this.#isEdited = false;
    this.#losses = new Map();
    this.#editor.dropTyping();
    this.#show();
  }

  /** Disables the controls until the service next sends the spec, or says that there is none. */
  lock() {
    this.#groups.forEach((group) => group.controls.forEach((control) => control.dropTyping?.()));
    this.#all.disabled = true;
  }

  /** @param {Spec} spec */
  showSpec(spec) {
    this.#all.disabled = false;
    this.#draft.confirm(spec);
  }

  /** For a stream that does not exist. @param {Spec} spec the one with which an edit would create it */
  startFrom(spec) {
    this.#all.disabled = false;
    this.#losses = new Map();
    this.#bounds = {};
    this.#draft.startFrom(spec);
  }

  dropUnsent() {
    this.#draft.dropUnsent();
  }

  /** @param {Record<string, number>} bounds those in force, which stand in for any that the spec leaves out */
  showBounds(bounds) {
    if (JSON.stringify(bounds) !== JSON.stringify(this.#bounds)) {
      this.#bounds = bounds;
      this.#show();
    }
  }

  /** @param {string} id */
  #draftFor(id) {
    /** @type {Draft} */
    const draft = new Draft(id, {
      changed: () => this.#show(),
      failed: (error) => showFailure(draft === this.#draft ? NOT_TAKEN : `${NOT_TAKEN} by ${id}`, error),
      rejected: reportRejection,
    });
    return draft;
  }

  /** @param {Field} field @param {Value} value @param {HTMLElement} control */
  #edit(field, value, control) {
    const { spec } = this;
    if (!spec || this.#all.disabled) {
      this.#show();
      return;
    }
    this.#noteEdit(field.path);
    const losses = lossesOf(spec, field, value);
    if (losses.size > 0) {
      this.#offerUndo(control, losses, new Map([...losses, [field, valueIn(spec, field)]]));
    }
    this.#draft.edit(new Map([[field, value]]));
  }

  /** @param {string} [path] */
  #noteEdit(path) {
    clearNoticeOnAction(path);
    this.#isEdited = true;
    // Arrow keys select Dots on the way to Dashes, and the values that Dots dropped must stay available for undo.
    if (path !== "shape") {
      this.#losses = new Map();
    }
  }

  /** @param {HTMLElement} control @param {Edits} losses @param {Edits} undoing */
  #offerUndo(control, losses, undoing) {
    const names = [...losses].map(([{ label, unit = "" }, value]) =>
      typeof value === "number" ? `${label} (${`${value} ${unit}`.trim()})` : label,
    );
    this.#losses = losses;
    say(find("loss-text", HTMLElement), `No longer set: ${names.join(", ")}.`);
    find("undo", HTMLButtonElement).onclick = () => {
      this.#noteEdit();
      this.#draft.edit(undoing);
      /** @type {HTMLElement | null} */ (control.querySelector(":checked, [role=spinbutton]"))?.focus();
    };
  }

  #show() {
    const { spec, isAhead } = this.#draft;
    document.body.classList.toggle("awaiting-spec", isAhead);
    for (const { element, isForPatrol, controls } of this.#groups) {
      for (const { field, element, show } of controls) {
        element.hidden = !takes(spec ?? {}, field.path);
        show(spec ? valueIn(spec, field) : undefined, this.#bounds[field.path]);
      }
      element.hidden = isForPatrol !== Boolean(spec?.patrol) || controls.every((control) => control.element.hidden);
    }
    this.#loss.hidden = hasAll(spec ?? {}, this.#losses);
    this.#editor.show(spec);
  }
}

/** @param {Rejection} rejection of a spec that this page has sent */
function reportRejection(rejection) {
  if (rejection.kept) {
    showRejection(rejection);
  } else {
    showNotice(NOT_TAKEN, rejection.reason);
  }
}
