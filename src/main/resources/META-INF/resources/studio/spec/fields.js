// The fields of a spec that have a control of their own. See docs/spec.md.

/** @import {Spec} from "../messages.js" */

/** @typedef {string | number | boolean | undefined} Value Undefined leaves a field out, so that it has its default. */

/**
 * @typedef {object} Field
 * @property {string} path its name, with "patrol." before those of a patrol
 * @property {string} label
 * @property {string} hint
 * @property {Value} [usual] its default, unless the service works that out
 * @property {string[]} [choices]
 * @property {[number, number]} [range] of its slider, which is logarithmic unless it starts at 0. Other values can be typed
 * @property {string} [unit]
 * @property {boolean} [isWhole] whether its slider stops at whole numbers
 */

/** @typedef {Map<Field, unknown>} Edits The new value of each field. */

/** @typedef {{title: string, isForPatrol: boolean, fields: Field[]}} Group */

/** The fields that only one shape takes. @type {Record<string, string[]>} */
const OWN_FIELDS = {
  curve: ["curves", "maxStep", "maxAccel", "length", "minRadius", "closed", "pins", "mean"],
  dashes: ["dashLength"],
};

/** @type {Group[]} */
export const GROUPS = [
  {
    title: "Marks",
    isForPatrol: false,
    fields: [
      {
        path: "shape",
        label: "Shape",
        hint: "Lines, dots or short strokes",
        usual: "curve",
        choices: ["curve", "dots", "dashes"],
      },
      {
        path: "points",
        label: "Points",
        hint: "More show finer detail, and take longer",
        usual: 8192,
        range: [100, 100_000],
        isWhole: true,
      },
      {
        path: "curves",
        label: "Lines",
        hint: "How many separate lines share the points",
        usual: 1,
        range: [1, 256],
        isWhole: true,
      },
      {
        path: "weights",
        label: "Weights",
        hint: "With free weights, marks vary in size",
        usual: "equal",
        choices: ["equal", "free"],
      },
      { path: "color", label: "Colour", hint: "Gives each point a colour from the source", usual: false },
      { path: "closed", label: "Closed loop", hint: "Joins each line's end to its start", usual: false },
    ],
  },
  {
    title: "Tone",
    isForPatrol: false,
    fields: [
      {
        path: "density",
        label: "Follow",
        hint: "What attracts the shape",
        usual: "dark",
        choices: ["dark", "light", "edges", "motion"],
      },
      { path: "gamma", label: "Gamma", hint: "Above 1, the middle tones get less ink", usual: 1, range: [0.1, 10] },
      { path: "contrast", label: "Contrast", hint: "Above 1, the tones move apart", usual: 1, range: [0.1, 10] },
      { path: "blur", label: "Blur", hint: "Smooths noise and detail away", usual: 0, range: [0, 30], unit: "px" },
    ],
  },
  {
    title: "Bounds",
    isForPatrol: false,
    fields: [
      { path: "maxStep", label: "Step", hint: "The longest step from one point to the next", range: [0.5, 100], unit: "px" },
      {
        path: "maxAccel",
        label: "Accel.",
        hint: "The most by which one step may differ from the next",
        range: [0.1, 100],
        unit: "px",
      },
      {
        path: "length",
        label: "Length",
        hint: "Of all lines together. It makes all steps equal",
        range: [1000, 500_000],
        unit: "px",
        isWhole: true,
      },
      {
        path: "minRadius",
        label: "Radius",
        hint: "Of the tightest turn. It makes all steps equal",
        range: [0.5, 100],
        unit: "px",
      },
      { path: "dashLength", label: "Dash", hint: "The length of every dash", range: [1, 100], unit: "px" },
    ],
  },
  {
    title: "Vehicle",
    isForPatrol: true,
    fields: [
      { path: "patrol.speed", label: "Speed", hint: "The top speed", range: [1, 60], unit: "m/s" },
      { path: "patrol.maxAccel", label: "Accel.", hint: "The greatest acceleration", usual: 3, range: [0.2, 20], unit: "m/s²" },
      {
        path: "patrol.maxYawRate",
        label: "Turn rate",
        hint: "How fast the course may turn",
        usual: 30,
        range: [3, 180],
        unit: "°/s",
      },
      {
        path: "patrol.endurance",
        label: "Endurance",
        hint: "The longest time away from base",
        range: [300, 14_400],
        unit: "s",
        isWhole: true,
      },
    ],
  },
  {
    title: "Shift",
    isForPatrol: true,
    fields: [
      { path: "patrol.duration", label: "Duration", hint: "Of the whole shift", range: [300, 43_200], unit: "s", isWhole: true },
      {
        path: "patrol.clearance",
        label: "Clearance",
        hint: "The least distance from no-fly zones",
        usual: 0,
        range: [0, 500],
        unit: "m",
      },
      {
        path: "points",
        label: "Points",
        hint: "The places of a whole shift's route",
        usual: 8192,
        range: [256, 32_768],
        isWhole: true,
      },
    ],
  },
  {
    title: "Density",
    isForPatrol: true,
    fields: [
      {
        path: "patrol.bandwidth",
        label: "Spread",
        hint: "How far each incident is spread: the bandwidth",
        range: [20, 2000],
        unit: "m",
      },
      { path: "patrol.prior", label: "Prior", hint: "The share of the mass that is spread evenly", usual: 0.05, range: [0, 1] },
      {
        path: "halfLife",
        label: "Half-life",
        hint: "After this long, an incident counts half",
        range: [60, 604_800],
        unit: "s",
        isWhole: true,
      },
    ],
  },
];

/** @param {Spec} spec @param {Field} field @returns {Value} */
export function valueIn(spec, { path, usual }) {
  return path.split(".").reduce((/** @type {any} */ holder, name) => holder?.[name], spec) ?? usual;
}

/** @param {Spec} spec @param {Edits} edits */
export function hasAll(spec, edits) {
  return [...edits].every(([field, value]) => JSON.stringify(valueIn(spec, field)) === JSON.stringify(value ?? field.usual));
}

/**
 * The values that an edit removes: that of an emptied box, or those of fields that the new shape does not take.
 * @param {Spec} spec
 * @param {Field} field
 * @param {Value} value
 * @returns {Edits}
 */
export function lossesOf(spec, field, value) {
  const after = edited(spec, new Map([[field, value]]));
  const refused = Object.keys(spec).filter((path) => !takes(after, path));
  const all = GROUPS.flatMap((group) => group.fields);
  const fields = refused.map((path) => all.find((other) => other.path === path) ?? { path, label: path, hint: "" });
  return new Map(
    [...fields, ...(value === undefined ? [field] : [])]
      .filter((lost) => valueIn(spec, lost) !== lost.usual)
      .map((lost) => [lost, valueIn(spec, lost)]),
  );
}

/** Whether a spec's shape takes a field. @param {Spec} spec @param {string} path */
export function takes(spec, path) {
  return Object.entries(OWN_FIELDS).every(([shape, own]) => shape === (spec.shape ?? "curve") || !own.includes(path));
}

/**
 * A copy with some fields changed, and without those that its shape would refuse. All others stay, known or not.
 * @param {Spec} spec
 * @param {Edits} edits
 * @returns {Spec}
 */
export function edited(spec, edits) {
  const copy = { ...spec };
  for (const [{ path }, value] of edits) {
    const [outer, inner] = path.split(".");
    copy[outer] = inner ? { ...copy[outer], [inner]: value } : value;
  }
  return Object.fromEntries(Object.entries(copy).filter(([name]) => takes(copy, name)));
}
