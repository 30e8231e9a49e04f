/** @import {Route} from "../messages.js" */
/** @import {Chart} from "./chart.js" */
import { find, make, say } from "../dom.js";
import { counted, distance, duration } from "../words.js";
import { BANDS } from "./heat.js";

/** A smaller unreachable share of the mass is not mentioned. */
const NOTABLE = 0.001;

find("bands", HTMLElement).append(...BANDS.map(swatch));

/** Fills in the legend beside the map. @param {Chart} chart @param {Route | null} route */
export function showLegend({ sorties, area, zones, clearance, vehicle }, route) {
  const total = {
    seconds: sorties.reduce((sum, sortie) => sum + sortie.seconds, 0),
    metres: sorties.reduce((sum, sortie) => sum + sortie.metres, 0),
  };
  const facts = route
    ? [
        `From ${route.t0.replace(/T(\d\d:\d\d).*/, " $1")} UTC`,
        timeAndDistance(total),
        route.unreachable >= NOTABLE ? `${(100 * route.unreachable).toFixed(1)}% of the mass is out of reach` : "",
      ]
    : ["There is no route until the first incident."];
  say(find("sortie-count", HTMLElement), counted(sorties.length, "sortie"));
  say(find("shift", HTMLElement), facts.join("\n").trim());
  find("sorties", HTMLElement).replaceChildren(
    ...sorties.map((sortie, k) => make("li", {}, swatch(sortie.color), `${k + 1}`, make("small", {}, timeAndDistance(sortie)))),
  );
  find("key-vehicle", HTMLElement).hidden = !vehicle;
  find("key-area", HTMLElement).hidden = area.length === 0;
  find("key-zone", HTMLElement).hidden = zones.length === 0;
  say(find("clearance", HTMLElement), clearance > 0 ? `clear by ${distance(clearance)}` : "");
}

/** @param {{seconds: number, metres: number}} flight */
function timeAndDistance({ seconds, metres }) {
  return `${duration(seconds)}, ${distance(metres)}`;
}

/** @param {string} color */
function swatch(color) {
  const element = make("i");
  element.style.background = color;
  return element;
}
