/** @import {Trajectory} from "./messages.js" */
import { choose, chosen } from "./address.js";
import { context2d, find, resize, say } from "./dom.js";
import { Player } from "./drawing/player.js";
import { streamPath } from "./http.js";
import { token } from "./token.js";
import { whole } from "./words.js";

/** Source pictures are asked for in multiples of this width, so that viewers can share them. */
const WIDTH_STEP = 320;

/** The message for a picture without mass, by the spec's density. @type {Record<string, string>} */
const LACKS = {
  dark: "The newest picture has nothing dark to draw",
  light: "The newest picture has nothing light to draw",
  edges: "The newest picture has no edges to draw",
  motion: "Nothing moves in the newest picture",
};

/** The middle of the page. It shows a drawing with its source, a patrol's map, or a text that says why there is neither. */
export class Stage {
  #stage = find("stage", HTMLElement);
  #source = find("source", HTMLCanvasElement);
  #player = new Player(find("result", HTMLElement), chosen("painter"));

  /** @type {Trajectory | null} */
  #drawn = null;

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

  /** The width at which to fetch the source picture, in pixels: 0 while it is hidden. */
  get sourceWidth() {
    return WIDTH_STEP * Math.ceil((this.#source.clientWidth * devicePixelRatio) / WIDTH_STEP);
  }

  /** @param {string} heading @param {string} advice @param {string} [command] */
  showWords(heading, advice, command = "") {
    this.#setScene("words");
    say(find("empty-heading", HTMLElement), heading);
    say(find("empty-advice", HTMLElement), advice);
    say(find("empty-command", HTMLElement), command);
  }

  /** Shows how to send pictures to a stream. @param {string} heading @param {string} id */
  invite(heading, id) {
    const header = token() && '-H "Authorization: Bearer $MEANDER_API_TOKEN" ';
    this.showWords(
      heading,
      "Use your camera, or drop an image or a video on this page. Or send a picture from a terminal:",
      `curl ${header}--data-binary @photo.jpg ${new URL(`${streamPath(id)}/updates`, location.href)}`,
    );
  }

  showMap() {
    this.#setScene("map");
  }

  /** @param {Trajectory} trajectory */
  showDrawing(trajectory) {
    if (trajectory === this.#drawn) {
      return;
    }
    const { width, height, density } = trajectory;
    this.#drawn = trajectory;
    this.#setScene("drawing");
    this.#stage.style.setProperty("--ratio", `${width / height}`);
    this.#stage.classList.toggle("light", density === "light");
    say(find("source-caption", HTMLElement), `${width} × ${height}`);
    say(find("result-caption", HTMLElement), describe(trajectory));
    say(find("no-mass", HTMLElement), trajectory.tone === 0 ? explainNoMass(trajectory) : "");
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
  #setScene(scene) {
    if (scene !== "drawing") {
      this.#drawn = null;
      this.#player.clear();
    }
    if (document.body.dataset.scene !== scene) {
      document.body.dataset.scene = scene;
    }
  }
}

/**
 * For a picture without mass the service leaves the shape where it was, or under motion spreads a new one evenly.
 * @param {Trajectory} trajectory
 */
function explainNoMass({ density = "" }) {
  const advice = density === "motion" ? "For a photo, set Follow to Dark." : "Try another, or other settings under Tone.";
  return `${LACKS[density] ?? "The newest picture has nothing to draw"}, so this is not its drawing. ${advice}`;
}

/** @param {Trajectory} trajectory */
function describe({ shape, closed, curveStarts, x }) {
  if (shape === "curve") {
    const line = closed ? "closed line" : "line";
    return `${curveStarts ? `${whole(curveStarts.length)} ${line}s` : `one ${line}`} through ${whole(x.length)} points`;
  }
  return `${whole(shape === "dots" ? x.length : x.length / 2)} ${shape}`;
}
