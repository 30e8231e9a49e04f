/** @import {Patrol, Place, Route} from "../messages.js" */
import { atNextFrame, find, resize, say, watchSize } from "../dom.js";
import { sendJson, streamPath } from "../http.js";
import { clearNotice, showNotice } from "../notice.js";
import { degrees, reasonOf } from "../words.js";
import { aimAt } from "./aim.js";
import { Chart } from "./chart.js";
import { paintHeat } from "./heat.js";
import { showLegend } from "./legend.js";
import { MapPicture } from "./map.js";

/** So many of the user's latest incidents stay marked. */
const MARKED = 12;

/** A patrol on its map, where the user can add incidents. */
export class PatrolView {
  #canvas = find("chart", HTMLCanvasElement);
  #status = find("incident-status", HTMLElement);
  #heat = document.createElement("canvas");
  #id = "";
  #schedule = atNextFrame(() => this.#paint());

  /** @type {Patrol | null} */
  #patrol = null;

  /** @type {Route | null} */
  #route = null;

  /** @type {number[]} */
  #extent = [];

  /** @type {Place[]} */
  #added = [];

  /** @type {MapPicture | null} */
  #picture = null;

  constructor() {
    const map = find("map", HTMLElement);
    watchSize(map, (width, height) => {
      resize(this.#canvas, width, height);
      this.#paint();
    });
    aimAt(map, {
      moved: (x, y) => this.#picture && say(this.#status, degrees(this.#picture.placeAt(x, y))),
      picked: (x, y) => this.#picture && this.#addIncident(this.#picture.placeAt(x, y)),
    });
  }

  /** @param {string} id of the stream that is now on show */
  reset(id) {
    this.#id = id;
    this.#patrol = this.#route = this.#picture = null;
    this.#extent = [];
    this.#added = [];
    say(this.#status, "");
    say(find("warnings", HTMLElement), "");
  }

  /** @param {Patrol} patrol */
  showPatrol(patrol) {
    this.#patrol = patrol;
    this.#schedule();
  }

  /** @param {Route} route */
  showRoute(route) {
    this.#route = route;
    say(find("warnings", HTMLElement), route.warnings.map(({ reason }) => `Warning: ${reason}`).join("\n"));
    this.#schedule();
  }

  /** @param {ImageBitmap | null} picture @param {number[]} extent */
  showDensity(picture, extent) {
    if (picture) {
      paintHeat(this.#heat, picture);
    }
    this.#extent = extent;
    this.#schedule();
  }

  #paint() {
    if (this.#patrol) {
      const chart = new Chart(this.#patrol, this.#route, this.#extent);
      const incidents = this.#added.map(({ lon, lat }) => chart.ground.point(lon, lat));
      this.#picture = new MapPicture(this.#canvas, chart);
      this.#picture.paint(this.#heat, incidents);
      showLegend(chart, this.#route);
    }
  }

  /**
   * It is dated by the stream's clock. By the wall's, it would outweigh all of a replay's incidents under a half-life, or
   * count for nothing in a simulation that runs ahead.
   * @param {Place} place
   */
  async #addIncident(place) {
    const weight = find("weight", HTMLInputElement);
    if (!weight.reportValidity()) {
      return;
    }
    const id = this.#id;
    const event = { ...place, weight: weight.valueAsNumber, time: this.#route?.t0 };
    clearNotice();
    try {
      await sendJson("POST", `${streamPath(id)}/updates`, JSON.stringify({ type: "events", events: [event] }));
      if (id === this.#id) {
        this.#added = [...this.#added, place].slice(-MARKED);
        say(this.#status, `Added at ${degrees(place)}`);
        this.#schedule();
      }
    } catch (error) {
      showNotice("The incident was not added", reasonOf(error));
    }
  }
}
