/** @import {Trajectory} from "../messages.js" */
import { atNextFrame, resize, watchSize } from "../dom.js";
import { CpuPainter } from "./cpu.js";
import { GpuPainter } from "./gpu.js";
import { Marks } from "./marks.js";

/** A transition lasts as long as the gap between its two revisions, but at most this, or the drawing would feel sluggish. */
const MAX_TRANSITION_MILLIS = 300;

/** If painting takes longer, there are no transitions, since they would make the controls stutter. */
const SLOWEST_PAINT_MILLIS = 34;

const reducedMotion = matchMedia("(prefers-reduced-motion: reduce)");

/** Shows trajectories as they arrive, with an animated transition to each warm start. It paints only while something moves. */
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
  #transition = null;

  /**
   * @param {HTMLElement} frame which the drawing fills
   * @param {string} preference "gpu" or "cpu", or anything else for the faster one
   */
  constructor(frame, preference) {
    this.#frame = frame;
    this.#painter = (preference !== "cpu" && GpuPainter.open(preference === "gpu")) || new CpuPainter();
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
      this.#transition = { goal, time: now, end: now + Math.min(now - this.#arrival, MAX_TRANSITION_MILLIS) };
    } else {
      this.#shown = goal;
      this.#transition = null;
    }
    this.#revision = trajectory.revision;
    this.#arrival = now;
    this.#schedule();
  }

  clear() {
    this.#shown = this.#transition = null;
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
    const transition = this.#transition;
    if (transition && now < transition.end) {
      this.#shown?.approach(transition.goal, (now - transition.time) / (transition.end - transition.time));
      transition.time = now;
      this.#schedule();
    } else if (transition) {
      this.#shown = transition.goal;
      this.#transition = null;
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
