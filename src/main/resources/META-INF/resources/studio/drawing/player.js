/** @import {Trajectory} from "../messages.js" */
import { atNextFrame, resize, watchSize } from "../dom.js";
import { CpuPainter } from "./cpu.js";
import { GpuPainter } from "./gpu.js";
import { Marks } from "./marks.js";

/** A glide lasts as long as the wait for its revision did, but no longer than this, or the drawing would feel sluggish. */
const LONGEST_GLIDE_MILLIS = 300;

/** Where painting takes longer, gliding would only make the controls stutter. */
const SLOWEST_PAINT_MILLIS = 34;

const reducedMotion = matchMedia("(prefers-reduced-motion: reduce)");

/** Shows trajectories as they come, gliding from each warm one to the next. It paints only while something moves. */
export class Player {
  #frame;
  #painter;
  #size = { width: 0, height: 0 };
  #schedule = atNextFrame(() => {
    this.#advance(performance.now());
    this.#paint();
  });
  #paintMillis = 0;
  #revision = 0;
  #arrival = 0;

  /** @type {Marks | null} */
  #shown = null;

  /** @type {{goal: Marks, time: number, end: number} | null} */
  #glide = null;

  /**
   * @param {HTMLElement} frame which the drawing fills
   * @param {string} wish "gpu" or "cpu", or else the better one is chosen
   */
  constructor(frame, wish) {
    this.#frame = frame;
    this.#painter = (wish !== "cpu" && GpuPainter.open(wish === "gpu")) || new CpuPainter();
    this.#mount();
    watchSize(frame, (width, height) => {
      this.#size = { width, height };
      this.#paint();
    });
  }

  /** @param {Trajectory} trajectory */
  show(trajectory) {
    const now = performance.now();
    const goal = new Marks(trajectory);
    // A revision that the page has missed may have been cold.
    const follows = trajectory.start === "warm" && trajectory.revision === this.#revision + 1;
    if (follows && this.#shown?.canBecome(goal) && !reducedMotion.matches && this.#paintMillis < SLOWEST_PAINT_MILLIS) {
      this.#glide = { goal, time: now, end: now + Math.min(now - this.#arrival, LONGEST_GLIDE_MILLIS) };
    } else {
      this.#shown = goal;
      this.#glide = null;
    }
    this.#revision = trajectory.revision;
    this.#arrival = now;
    this.#schedule();
  }

  clear() {
    this.#shown = this.#glide = null;
  }

  #mount() {
    this.#frame.replaceChildren(this.#painter.canvas);
    this.#frame.dataset.painter = this.#painter instanceof GpuPainter ? "gpu" : "cpu";
    this.#painter.canvas.addEventListener("webglcontextlost", () => {
      this.#painter = new CpuPainter();
      this.#mount();
      this.#schedule();
    });
  }

  /** @param {number} now */
  #advance(now) {
    const glide = this.#glide;
    if (glide && now < glide.end) {
      this.#shown?.approach(glide.goal, (now - glide.time) / (glide.end - glide.time));
      glide.time = now;
      this.#schedule();
    } else if (glide) {
      this.#shown = glide.goal;
      this.#glide = null;
    }
  }

  #paint() {
    if (this.#shown && this.#size.width > 0) {
      const start = performance.now();
      resize(this.#painter.canvas, this.#size.width, this.#size.height);
      this.#painter.paint(this.#shown);
      this.#paintMillis += (performance.now() - start - this.#paintMillis) / 4;
    }
  }
}
