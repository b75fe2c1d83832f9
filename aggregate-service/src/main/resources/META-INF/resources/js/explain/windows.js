// Finds the windows that a value in a plot comes from.

import { DAY, HOUR, iso } from "../format.js";

/** Of a longer time only the middle is listed, since its rows could take megabytes. */
export const LONGEST_LISTED = DAY;

/** How long before a time a window can start that reaches into it. */
const LEAD = 2 * HOUR;

const middle = ({ start, end }) => (start + end) / 2;

/**
 * The windows of an origin as {start, end, row}: those whose middle is in its time, as the API averages them, or else a
 * longer one that covers it.
 */
export async function windowsOf(origin, get) {
  if (origin.single) return [origin.window];
  const { series, height } = origin;
  const centre = middle(origin.window ?? origin);
  const cut = origin.end - origin.start > LONGEST_LISTED;
  const [from, to] = cut ? [centre - LONGEST_LISTED / 2, centre + LONGEST_LISTED / 2] : [origin.start, origin.end];
  const rows = await get(series.table, { ...series.names, height, from: iso(from - LEAD), to: iso(to) });
  const windows = rows.map((row) => ({ start: Date.parse(row.start), end: Date.parse(row.end), row }));
  const inside = windows.filter((window) => middle(window) >= from && middle(window) < to);
  return inside.length > 0 ? inside : windows.filter(({ start, end }) => start <= centre && centre < end);
}

/** The window to explain first: the origin's own, or else the one nearest to its middle, with a value if any has one. */
export function firstChoice(origin, windows) {
  const valued = windows.filter(({ row }) => row?.[origin.series.quantity.name] != null);
  const distance = (window) => Math.abs(middle(window) - middle(origin.window ?? origin));
  const candidates = valued.length > 0 && !origin.window ? valued : windows;
  return candidates.reduce((a, b) => (distance(b) < distance(a) ? b : a), candidates[0]);
}
