/** @import {Patrol, Route} from "../messages.js" */
/** @import {Point} from "./ground.js" */
import { Ground } from "./ground.js";
import { sortiesOf } from "./sorties.js";

/** @typedef {{left: number, top: number, right: number, bottom: number}} Box */

/** The distance from the base that a map shows, in metres, while there is no area, route or density. */
const BLANK_REACH = 2000;

/** What is on a patrol's map, in metres from its base. */
export class Chart {
  /** @param {Patrol} patrol @param {Route | null} route @param {number[]} extent of the density, in degrees, or empty */
  constructor(patrol, route, extent) {
    const ground = new Ground(patrol.base);
    const places = route?.x.map((lon, i) => ground.point(lon, route.y[i])) ?? [];
    this.ground = ground;
    this.area = patrol.area ? ground.outlines(patrol.area) : [];
    this.zones = (patrol.noFly ?? []).flatMap((zone) => ground.outlines(zone));
    this.clearance = patrol.clearance ?? 0;
    this.sorties = (route ? sortiesOf(route) : []).map(({ first, last, color }) => {
      const line = places.slice(first, last + 1);
      return { line, color, metres: lengthOf(line), seconds: (last - first) * (route?.dt ?? 0) };
    });
    const [here, next = here] = places;
    this.vehicle =
      route && !route.recharges.includes(0) ? { at: here, heading: Math.atan2(next[0] - here[0], here[1] - next[1]) } : null;

    const corners = extent.length > 0 ? [ground.point(extent[0], extent[3]), ground.point(extent[2], extent[1])] : [];
    this.density = corners.length > 0 ? boxRound(corners) : null;

    // With an area, the density is left out, so that the map does not move as long as the vehicle stays inside.
    const subject = [...this.area.flatMap(({ rings }) => rings[0]), ...places, ...(patrol.area ? [] : corners)];
    this.frame =
      subject.length > 0
        ? boxRound([[0, 0], ...subject])
        : boxRound([
            [-BLANK_REACH, -BLANK_REACH],
            [BLANK_REACH, BLANK_REACH],
          ]);
  }
}

/** @param {Point[]} points @returns {Box} */
function boxRound(points) {
  const box = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
  for (const [x, y] of points) {
    box.left = Math.min(box.left, x);
    box.top = Math.min(box.top, y);
    box.right = Math.max(box.right, x);
    box.bottom = Math.max(box.bottom, y);
  }
  return box;
}

/** @param {Point[]} line */
function lengthOf(line) {
  return line.slice(1).reduce((sum, [x, y], i) => sum + Math.hypot(x - line[i][0], y - line[i][1]), 0);
}
