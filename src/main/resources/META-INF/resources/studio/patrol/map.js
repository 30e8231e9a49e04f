/** @import {Chart} from "./chart.js" */
/** @import {Place} from "../messages.js" */
/** @import {Outline, Point} from "./ground.js" */
import { context2d } from "../dom.js";
import { distance } from "../words.js";

const PAPER = "#ffffff";
const INK = "#1b2129";
const OUTLINE = "#4a5560";
const BEYOND = "#e6eaed";
const ZONE = "#d7263d";
const KEEP_OUT = "#fbe4e7";

/** The margin around the map's content, in CSS pixels like all lengths here. */
const MARGIN = 28;

/** A route's line covers about this share of the map, so that a long one does not hide the density. */
const INK_SHARE = 0.06;

const ARROW = new Path2D("M0-7 5 6 0 3-5 6Z");
const LETTER_H = new Path2D("M-3-4V4M3-4V4M-3 0H3");

/** Paints a chart on a canvas, north up, and converts pixels back to places. */
export class MapPicture {
  #context;
  #chart;
  #width;
  #height;
  #scale;
  #origin;

  /** @type {Map<Outline, Path2D>} */
  #paths = new Map();

  /** @param {HTMLCanvasElement} canvas @param {Chart} chart */
  constructor(canvas, chart) {
    const { left, top, right, bottom } = chart.frame;
    this.#context = context2d(canvas);
    this.#chart = chart;
    this.#width = canvas.width / devicePixelRatio;
    this.#height = canvas.height / devicePixelRatio;
    const across = Math.max(1, this.#width - 2 * MARGIN) / Math.max(1, right - left);
    this.#scale = Math.min(across, Math.max(1, this.#height - 2 * MARGIN) / Math.max(1, bottom - top));
    this.#origin = [(this.#width - this.#scale * (left + right)) / 2, (this.#height - this.#scale * (top + bottom)) / 2];
  }

  /** @param {number} x @param {number} y */
  placeAt(x, y) {
    return this.#chart.ground.place([(x - this.#origin[0]) / this.#scale, (y - this.#origin[1]) / this.#scale]);
  }

  /** Why the area or a zone keeps the vehicle from a place, or empty if none does. @param {Place} place */
  obstacleAt({ lon, lat }) {
    const context = this.#context;
    const { ground, area, zones, clearance } = this.#chart;
    const pixel = this.#pixel(ground.point(lon, lat));
    context.resetTransform();
    context.lineJoin = context.lineCap = "round";
    context.lineWidth = 2 * clearance * this.#scale;
    /** @param {Outline} outline */
    const covers = (outline) => outline.isArea && context.isPointInPath(this.#path(outline), ...pixel, "evenodd");
    if (area.length > 0 && !area.some(covers)) {
      return "outside the area";
    }
    if (zones.some(covers)) {
      return "in a no-fly zone";
    }
    const isNear = clearance > 0 && zones.some((zone) => context.isPointInStroke(this.#path(zone), ...pixel));
    return isNear ? "within the clearance of a no-fly zone" : "";
  }

  /**
   * @param {HTMLCanvasElement} heat the density's bands
   * @param {{at: Point, counts: boolean}[]} incidents those that the user has added, and whether the route counts each
   */
  paint(heat, incidents) {
    const context = this.#context;
    context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    context.lineJoin = context.lineCap = "round";
    this.#paintGround(heat);
    this.#paintZones();
    this.#paintSorties();
    for (const { at, counts } of incidents) {
      this.#symbol(at, 0, () => (counts ? this.#disc(4.5, ZONE, PAPER) : this.#disc(4, PAPER, OUTLINE)));
    }
    this.#symbol([0, 0], 0, () => {
      this.#disc(10, INK, PAPER);
      this.#stroke(LETTER_H, PAPER, 1.8);
    });
    const { vehicle } = this.#chart;
    if (vehicle) {
      this.#symbol(vehicle.at, vehicle.heading, () => {
        this.#disc(12, PAPER, INK);
        this.#fill(ARROW, INK);
      });
    }
    this.#paintScaleAndNorth();
  }

  /** @param {HTMLCanvasElement} heat */
  #paintGround(heat) {
    const context = this.#context;
    const { area, density } = this.#chart;
    const parts = area.map((outline) => this.#path(outline));
    context.fillStyle = parts.length > 0 ? BEYOND : PAPER;
    context.fillRect(0, 0, this.#width, this.#height);
    parts.forEach((part) => this.#fill(part, PAPER));
    if (density) {
      const [left, top] = this.#pixel([density.left, density.top]);
      const [right, bottom] = this.#pixel([density.right, density.bottom]);
      context.drawImage(heat, left, top, right - left, bottom - top);
    }
    parts.forEach((part) => this.#stroke(part, OUTLINE, 1.25));
  }

  /** The clearance around a zone is painted as a stroke of twice that width. */
  #paintZones() {
    const { zones, clearance } = this.#chart;
    const paths = zones.map((zone) => this.#path(zone));
    const hatching = this.#hatching();
    zones.forEach(({ isArea }, k) => {
      if (isArea) {
        this.#fill(paths[k], hatching);
      }
      this.#stroke(paths[k], hatching, Math.max(1, 2 * clearance * this.#scale));
    });
    zones.forEach(({ rings }, k) => this.#stroke(paths[k], ZONE, rings[0].length > 1 ? 1.25 : 5));
  }

  /** The sortie that is flown first is painted on top. */
  #paintSorties() {
    const { sorties, frame } = this.#chart;
    const room = (frame.right - frame.left) * (frame.bottom - frame.top);
    const length = sorties.reduce((sum, sortie) => sum + sortie.metres, 0);
    const width = Math.min(2, Math.max(0.6, (INK_SHARE * this.#scale * room) / length));
    for (const { line, color } of [...sorties].reverse()) {
      this.#stroke(this.#path({ rings: [line], isArea: false }), color, width);
    }
  }

  #paintScaleAndNorth() {
    const context = this.#context;
    const most = Math.min(140, this.#width / 5) / this.#scale;
    const power = 10 ** Math.floor(Math.log10(most));
    const metres = power * ([5, 2].find((factor) => factor * power <= most) ?? 1);
    const foot = this.#height - 14;
    this.#stroke(new Path2D(`M14 ${foot - 5}v5h${metres * this.#scale}v-5`), INK, 1.25);
    this.#fill(new Path2D(`M${this.#width - 20} 28l5 13-5-3-5 3Z`), INK);
    context.font = `12px ${getComputedStyle(context.canvas).fontFamily}`;
    context.textAlign = "left";
    context.fillText(distance(metres), 20 + metres * this.#scale, foot + 1);
    context.textAlign = "center";
    context.fillText("N", this.#width - 20, 23);
  }

  #hatching() {
    const side = Math.round(6 * devicePixelRatio);
    const tile = context2d(Object.assign(document.createElement("canvas"), { width: side, height: side }));
    tile.scale(side / 6, side / 6);
    Object.assign(tile, { fillStyle: KEEP_OUT, strokeStyle: `${ZONE}70`, lineWidth: 0.8 });
    tile.fillRect(0, 0, 6, 6);
    tile.stroke(new Path2D("M-3 3 3-3M-1 7 7-1M3 9 9 3"));
    const pattern = this.#context.createPattern(tile.canvas, "repeat");
    pattern?.setTransform(new DOMMatrix().scale(1 / devicePixelRatio));
    return pattern ?? KEEP_OUT;
  }

  /** @param {Point} point @returns {Point} */
  #pixel([x, y]) {
    return [this.#origin[0] + this.#scale * x, this.#origin[1] + this.#scale * y];
  }

  /** @param {Outline} outline */
  #path(outline) {
    const known = this.#paths.get(outline);
    if (known) {
      return known;
    }
    const path = new Path2D();
    this.#paths.set(outline, path);
    for (const ring of outline.rings) {
      const [x, y] = this.#pixel(ring[0]);
      // A tiny offset, since a path of one point would get no stroke.
      path.moveTo(x + 0.01, y);
      ring.forEach((point) => path.lineTo(...this.#pixel(point)));
    }
    return path;
  }

  /** @param {Point} at @param {number} heading clockwise from north, in radians @param {() => void} draw */
  #symbol(at, heading, draw) {
    this.#context.save();
    this.#context.translate(...this.#pixel(at));
    this.#context.rotate(heading);
    draw();
    this.#context.restore();
  }

  /** @param {number} radius @param {string} inside @param {string} rim */
  #disc(radius, inside, rim) {
    const disc = new Path2D();
    disc.arc(0, 0, radius, 0, 2 * Math.PI);
    this.#fill(disc, inside);
    this.#stroke(disc, rim, 1.5);
  }

  /** @param {Path2D} path @param {string | CanvasPattern} style */
  #fill(path, style) {
    this.#context.fillStyle = style;
    this.#context.fill(path, "evenodd");
  }

  /** @param {Path2D} path @param {string | CanvasPattern} style @param {number} width */
  #stroke(path, style, width) {
    this.#context.strokeStyle = style;
    this.#context.lineWidth = width;
    this.#context.stroke(path);
  }
}
