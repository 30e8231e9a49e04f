/** @import {Place} from "../messages.js" */
import { find, say } from "../dom.js";
import { sendJson, streamPath } from "../http.js";
import { clearNoticeOnAction, showFailure, showNotice } from "../notice.js";
import { NumberBox } from "../number-box.js";
import { OutageError } from "../outage.js";
import { outcomeOf } from "../receipts.js";
import { degrees, sentence } from "../words.js";

/**
 * @typedef {object} Incident
 * @property {Place} place
 * @property {"sent" | "planned" | "unplanned" | "unanswered" | "refused"} state unplanned: stored, but no route came
 */

/** So many of the user's latest incidents stay marked. */
const MARKED = 12;

const WEIGHT = { path: "weight", label: "“Counts as”", isPositive: true };

/** The incidents that the user adds to a patrol, and what became of each. */
export class Incidents {
  #status = find("incident-status", HTMLElement);
  #weightInput = find("weight", HTMLInputElement);
  #weight = Number(this.#weightInput.defaultValue);
  #onChange;
  #id = "";

  /** @type {Incident[]} */
  #all = [];

  /** The crosshair's place, if the keyboard has moved it since the last incident. @type {Place | null} */
  #aim = null;

  /** @param {() => void} onChange */
  constructor(onChange) {
    this.#onChange = onChange;
    const box = new NumberBox(this.#weightInput, WEIGHT, (weight) => {
      clearNoticeOnAction(WEIGHT.path);
      box.show((this.#weight = weight ?? this.#weight));
    });
    box.show(this.#weight);
  }

  /** The incidents that the stream has stored, or may have. */
  get marked() {
    return this.#all.filter(({ state }) => state !== "refused");
  }

  /** @param {string} id of the stream that is now on show */
  reset(id) {
    this.#id = id;
    this.#all = [];
    this.#aim = null;
    this.report(() => "");
  }

  /** @param {Place} place */
  aimAt(place) {
    this.#aim = place;
    this.#onChange();
  }

  /** @param {(place: Place) => string} obstacleAt why the route leaves out what is at a place, or empty if it does not */
  report(obstacleAt) {
    const last = this.#aim ? undefined : this.#all.at(-1);
    const obstacle = last?.state === "planned" ? obstacleAt(last.place) : "";
    const isAwaited = this.#all.some(({ state }) => state === "sent");
    document.body.classList.toggle("awaiting-route", isAwaited);
    const hasFailed = last !== undefined && last.state !== "sent" && last.state !== "planned";
    this.#status.classList.toggle("fault", hasFailed || obstacle !== "");
    say(this.#status, last ? describe(last, obstacle) : this.#aim ? degrees(this.#aim) : "");
  }

  /**
   * @param {Place} place
   * @param {string} [time] by the stream's clock. With wall-clock time it would outweigh a replay's incidents under a
   *   half-life, or count for nothing in a simulation that runs ahead
   */
  async add(place, time) {
    if (this.#all.some((other) => other.state === "sent" && degrees(other.place) === degrees(place))) {
      return;
    }
    /** @type {Incident} */
    const incident = { place, state: "sent" };
    this.#all = [...this.#all, incident].slice(-MARKED);
    this.#aim = null;
    this.#onChange();
    clearNoticeOnAction();
    const events = [{ ...place, weight: this.#weight, time }];
    const sending = sendJson("POST", `${streamPath(this.#id)}/updates`, JSON.stringify({ type: "events", events }));
    try {
      const [{ trajectory, rejection }] = await Promise.all([outcomeOf(this.#id, sending), sending]);
      incident.state = trajectory ? "planned" : "unanswered";
      if (rejection) {
        incident.state = rejection.kept ? "unplanned" : "refused";
        const heading = rejection.kept ? "The incident is stored, but no route came of it" : "The incident was rejected";
        showNotice(heading, sentence(rejection.reason), { rejection });
      }
    } catch (error) {
      incident.state = error instanceof OutageError ? "unanswered" : "refused";
      showFailure(error instanceof OutageError ? "The incident may not have arrived" : "The incident was rejected", error);
    }
    this.#onChange();
  }
}

/** @param {Incident} incident @param {string} obstacle */
function describe({ place, state }, obstacle) {
  const at = degrees(place);
  return {
    sent: `Planning with ${at}…`,
    planned: obstacle ? `Out of reach: ${at} is ${obstacle}. The route leaves it out.` : `Added at ${at}`,
    unplanned: `No route came of ${at}`,
    unanswered: `No answer came for ${at}`,
    refused: `Rejected at ${at}`,
  }[state];
}
