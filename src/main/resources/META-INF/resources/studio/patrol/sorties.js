/** @import {Route} from "../messages.js" */

/** The same as on the service's maps, so that a sortie has one colour here and in every file. */
const COLORS = `
  1660d0 0b8a4b a526b8 20242c 00a3bf 8a4b14 8c8c8c 69af00 0000af d28c23 f546f5 690069 8c69f5 23d269 8c0000 4623d2
  d2698c 69468c 466900 468cf5 00af00 004669 006900 468c8c af0069 698c46 460000 230069 000000 46d223 8c2346 af4669
  f56946 464646 d2238c 6900af d269d2 f546af 23698c 238c00 46238c 692300 6946d2 8c6946 8c8c00 af2300 af46f5 234600
  af6900 00af69 d223d2 00238c 46af46 46afaf 6969af 8c8cd2 f54669 008c8c 0046af af00af 236946 000046 004623 2323af`
  .trim()
  .split(/\s+/);

/**
 * The indices at which each sortie starts and ends, and its colour. The last ends elsewhere if the base is blocked.
 * @param {Route} route
 */
export function sortiesOf({ recharges, x }) {
  return [...recharges, x.length - 1]
    .map((last, k) => ({ first: recharges[k - 1] ?? 0, last }))
    .filter(({ first, last }) => last > first)
    .map((sortie, k) => ({ ...sortie, color: `#${COLORS[k % COLORS.length]}` }));
}
