/** @import {Trajectory} from "./messages.js" */
import { choose, chosen } from "./address.js";
import { context2d, find, resize, say } from "./dom.js";
import { Player } from "./drawing/player.js";
import { whole } from "./words.js";

/** Source pictures are asked for in multiples of this width, so that viewers can share them. */
const WIDTH_STEP = 320;

/** The middle of the page. It shows a drawing with its source, a patrol's map, or words that say why there is neither. */
export class Stage {
  #stage = find("stage", HTMLElement);
  #source = find("source", HTMLCanvasElement);
  #player = new Player(find("result", HTMLElement), chosen("painter"));

  /** @param {() => void} onView called when the user picks another view */
  constructor(onView) {
    const views = find("views", HTMLFormElement);
    const radios = /** @type {RadioNodeList} */ (views.elements.namedItem("view"));
    radios.value = matchMedia("(width < 56rem)").matches ? "result" : "beside";
    radios.value = chosen("view");
    this.#stage.dataset.view = radios.value;
    views.onchange = () => {
      this.#stage.dataset.view = radios.value;
      choose("view", radios.value, "replaceState");
      onView();
    };
  }

  /** How many pixels wide the source is worth having: 0 while it is out of sight. */
  get sourceWidth() {
    return WIDTH_STEP * Math.ceil((this.#source.clientWidth * devicePixelRatio) / WIDTH_STEP);
  }

  /** @param {string} heading @param {string} advice @param {string} [command] */
  showWords(heading, advice, command = "") {
    this.#turnTo("words");
    this.#player.clear();
    say(find("empty-heading", HTMLElement), heading);
    say(find("empty-advice", HTMLElement), advice);
    say(find("empty-command", HTMLElement), command);
  }

  showMap() {
    this.#turnTo("map");
    this.#player.clear();
  }

  /** @param {Trajectory} trajectory */
  showDrawing(trajectory) {
    const { width, height, density } = trajectory;
    this.#turnTo("drawing");
    this.#stage.style.setProperty("--ratio", `${width / height}`);
    this.#stage.classList.toggle("light", density === "light");
    say(find("source-caption", HTMLElement), `${width} × ${height}`);
    say(find("result-caption", HTMLElement), describe(trajectory));
    this.#player.show(trajectory);
  }

  /** @param {ImageBitmap | HTMLCanvasElement | null} picture */
  showSource(picture) {
    resize(this.#source, picture?.width ?? 1, picture?.height ?? 1);
    const context = context2d(this.#source);
    context.clearRect(0, 0, this.#source.width, this.#source.height);
    if (picture) {
      context.drawImage(picture, 0, 0);
    }
  }

  /** @param {"words" | "drawing" | "map"} scene */
  #turnTo(scene) {
    if (document.body.dataset.scene !== scene) {
      document.body.dataset.scene = scene;
    }
  }
}

/** @param {Trajectory} trajectory */
function describe({ shape, closed, curveStarts, x }) {
  if (shape === "curve") {
    const line = closed ? "closed line" : "line";
    return `${curveStarts ? `${whole(curveStarts.length)} ${line}s` : `one ${line}`} through ${whole(x.length)} points`;
  }
  return `${whole(shape === "dots" ? x.length : x.length / 2)} ${shape}`;
}
