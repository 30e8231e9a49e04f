/** @import {Patrol, Place, Route} from "../messages.js" */
import { atNextFrame, context2d, find, resize, say, watchSize } from "../dom.js";
import { showWarnings } from "../warnings.js";
import { counted } from "../words.js";
import { aimAt } from "./aim.js";
import { Chart } from "./chart.js";
import { paintHeat } from "./heat.js";
import { Incidents } from "./incidents.js";
import { showLegend } from "./legend.js";
import { MapPicture } from "./map.js";

/** A patrol on its map, where the user can add incidents. */
export class PatrolView {
  #canvas = find("chart", HTMLCanvasElement);
  #heat = document.createElement("canvas");

  /** The density as the service sent it: white where there is no mass. */
  #density = context2d(document.createElement("canvas"), { willReadFrequently: true });
  #schedule = atNextFrame(() => this.#paint());
  #incidents = new Incidents(this.#schedule);

  /** @type {Patrol | null} */
  #patrol = null;

  /** @type {Route | null} */
  #route = null;

  /** @type {number[]} */
  #extent = [];

  /** @type {MapPicture | null} */
  #picture = null;

  constructor() {
    const map = find("map", HTMLElement);
    watchSize(map, (width, height) => {
      resize(this.#canvas, width, height);
      this.#paint();
    });
    aimAt(map, (x, y) => this.#picture?.placeAt(x, y), {
      moved: (place) => this.#incidents.aimAt(place),
      picked: (place) => this.#incidents.add(place, this.#route?.t0),
    });
  }

  /** @param {string} id of the stream that is now on show */
  reset(id) {
    this.#picture = null;
    this.#extent = [];
    this.#incidents.reset(id);
    this.show(null, null);
  }

  /** @param {Patrol | null} patrol @param {Route | null} route */
  show(patrol, route) {
    if (patrol !== this.#patrol || route !== this.#route) {
      this.#patrol = patrol;
      this.#route = route;
      document.body.classList.toggle("has-route", route !== null);
      const warnings = route?.warnings ?? [];
      showWarnings(find("warnings", HTMLElement), warnings);
      say(find("warning-count", HTMLElement), warnings.length > 0 ? `This route has ${counted(warnings.length, "warning")}` : "");
      this.#schedule();
    }
  }

  /** @param {ImageBitmap | null} picture @param {number[]} extent */
  showDensity(picture, extent) {
    if (picture) {
      paintHeat(this.#heat, picture);
      resize(this.#density.canvas, picture.width, picture.height);
      this.#density.drawImage(picture, 0, 0);
    }
    this.#extent = extent;
    this.#schedule();
  }

  #paint() {
    if (this.#patrol) {
      const chart = new Chart(this.#patrol, this.#route, this.#route ? this.#extent : []);
      const picture = new MapPicture(this.#canvas, chart);
      /** @param {Place} place */
      const obstacleAt = (place) => picture.obstacleAt(place) || (this.#isLeftOut(chart, place) ? "too far, or cut off" : "");
      const marks = this.#incidents.marked.map(({ place, state }) => ({
        at: chart.ground.point(place.lon, place.lat),
        counts: state === "planned" && !obstacleAt(place),
      }));
      this.#picture = picture;
      picture.paint(this.#heat, marks);
      showLegend(chart, this.#route);
      this.#incidents.report(obstacleAt);
    }
  }

  /**
   * Whether the service found an incident unreachable. Only it knows the paths around the zones, so this checks whether the
   * incident has left mass in the density.
   * @param {Chart} chart
   * @param {Place} place of an incident that went into the route
   */
  #isLeftOut({ ground, density: box }, { lon, lat }) {
    if (!box || !this.#route?.unreachable) {
      return false;
    }
    const [x, y] = ground.point(lon, lat);
    const { width, height } = this.#density.canvas;
    const column = Math.floor((width * (x - box.left)) / (box.right - box.left));
    const row = Math.floor((height * (y - box.top)) / (box.bottom - box.top));
    // Neighbouring pixels count too, as the picture is resampled. Pixels beyond the canvas are transparent.
    const { data } = this.#density.getImageData(column - 1, row - 1, 3, 3);
    return data.every((level, i) => level === 255 || data[i | 3] === 0);
  }
}
