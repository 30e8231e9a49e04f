/** @import {Marks} from "./marks.js" */
import { STRIDE, THINNEST } from "./marks.js";

// Emits a bounding rectangle for each stroke, in the canvas's pixels.
const VERTEX_SHADER = `#version 300 es
uniform vec2 canvas, scale;
uniform bool isJoined;
layout(location = 0) in vec3 tail;
layout(location = 1) in vec3 tailInk;
layout(location = 2) in vec3 head;
layout(location = 3) in vec3 headInk;
out vec2 place;
flat out vec4 stroke;
flat out vec3 ink;

void main() {
  vec2 along = (head.xy - tail.xy) * scale;
  float span = length(along);
  vec2 forward = span > 0.0 ? along / span : vec2(1, 0);
  vec2 exact = vec2(tail.z, head.z) * scale.x;
  vec2 radii = max(exact, ${THINNEST});
  float caps = isJoined ? 0.0 : 1.5708;
  float wanted = (exact.x + exact.y) * span + caps * dot(exact, exact);
  float drawn = (radii.x + radii.y) * span + caps * (dot(radii, radii) + 1.0 / 6.0);
  ink = 0.5 * (tailInk + headInk) * (drawn > 0.0 ? wanted / drawn : 1.0);
  stroke = vec4(radii, span, isJoined && gl_InstanceID > 0 ? 1.0 : 0.0);
  float margin = max(radii.x, radii.y) + 0.5;
  place = vec2(gl_VertexID < 2 ? -margin : span + margin, gl_VertexID % 2 == 0 ? -margin : margin);
  vec2 pixel = tail.xy * scale + place.x * forward + place.y * vec2(-forward.y, forward.x);
  gl_Position = vec4((2.0 * pixel / canvas - 1.0) * vec2(1, -1), 0, 1);
}`;

// The share of a pixel that the pen covers, less what the previous stroke's end covered.
const FRAGMENT_SHADER = `#version 300 es
precision highp float;
in vec2 place;
flat in vec4 stroke;
flat in vec3 ink;
out vec4 color;

float cover(float share) {
  return clamp(mix(stroke.x, stroke.y, share) + 0.5 - distance(place, vec2(share * stroke.z, 0)), 0.0, 1.0);
}

void main() {
  float nearest = clamp(place.x / max(stroke.z, 1e-6), 0.0, 1.0);
  color = vec4(ink * max(0.0, max(cover(nearest), cover(1.0)) - stroke.w * cover(0.0)), 0);
}`;

/** Paints marks with WebGL 2, in one call for each run. Ink adds up, so that marks that share a pixel keep their tone. */
export class GpuPainter {
  #gl;
  #program;

  /**
   * Returns null if WebGL 2 is missing, or is emulated in software and that is not accepted.
   * @param {boolean} isEmulationFine whether to accept software rendering
   */
  static open(isEmulationFine) {
    const gl = document.createElement("canvas").getContext("webgl2", {
      antialias: false,
      depth: false,
      failIfMajorPerformanceCaveat: !isEmulationFine,
    });
    const program = gl && (isEmulationFine || !isEmulated(gl)) && link(gl);
    return gl && program ? new GpuPainter(gl, program) : null;
  }

  /** @param {WebGL2RenderingContext} gl @param {WebGLProgram} program */
  constructor(gl, program) {
    this.#gl = gl;
    this.#program = program;
    this.canvas = /** @type {HTMLCanvasElement} */ (gl.canvas);
    gl.useProgram(program);
    gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer());
    gl.enable(gl.BLEND);
    gl.blendFunc(gl.ONE, gl.ONE);
  }

  /** @param {Marks} marks */
  paint(marks) {
    const gl = this.#gl;
    const { width, height } = this.canvas;
    const background = marks.isLight ? 0 : 1;
    gl.viewport(0, 0, width, height);
    gl.clearColor(background, background, background, 1);
    gl.clear(gl.COLOR_BUFFER_BIT);
    gl.blendEquation(marks.isLight ? gl.FUNC_ADD : gl.FUNC_REVERSE_SUBTRACT);
    gl.uniform2f(gl.getUniformLocation(this.#program, "canvas"), width, height);
    gl.uniform2f(gl.getUniformLocation(this.#program, "scale"), width / marks.width, height / marks.height);
    gl.uniform1i(gl.getUniformLocation(this.#program, "isJoined"), marks.isJoined ? 1 : 0);
    gl.bufferData(gl.ARRAY_BUFFER, marks.points, gl.STREAM_DRAW);
    const bytes = Float32Array.BYTES_PER_ELEMENT;
    for (const { first, strokes } of marks.runs) {
      [0, 3, STRIDE * marks.reach, STRIDE * marks.reach + 3].forEach((offset, location) => {
        gl.enableVertexAttribArray(location);
        gl.vertexAttribPointer(location, 3, gl.FLOAT, false, bytes * STRIDE * marks.step, bytes * (STRIDE * first + offset));
        gl.vertexAttribDivisor(location, 1);
      });
      gl.drawArraysInstanced(gl.TRIANGLE_STRIP, 0, 4, strokes);
    }
  }
}

/**
 * Detects software rendering. It is many times slower than CpuPainter, but failIfMajorPerformanceCaveat does not always reject
 * it.
 * @param {WebGL2RenderingContext} gl
 */
function isEmulated(gl) {
  const renderer = gl.getParameter(gl.getExtension("WEBGL_debug_renderer_info")?.UNMASKED_RENDERER_WEBGL ?? gl.RENDERER);
  return /SwiftShader|llvmpipe|softpipe|Basic Render|Software/i.test(renderer);
}

/** @param {WebGL2RenderingContext} gl */
function link(gl) {
  const program = gl.createProgram();
  for (const [type, source] of /** @type {const} */ ([
    [gl.VERTEX_SHADER, VERTEX_SHADER],
    [gl.FRAGMENT_SHADER, FRAGMENT_SHADER],
  ])) {
    const shader = gl.createShader(type);
    if (shader) {
      gl.shaderSource(shader, source);
      gl.compileShader(shader);
      gl.attachShader(program, shader);
    }
  }
  gl.linkProgram(program);
  return gl.getProgramParameter(program, gl.LINK_STATUS) ? program : null;
}
