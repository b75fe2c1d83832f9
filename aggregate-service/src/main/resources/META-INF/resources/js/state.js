// The user's choices. They are kept in the URL after the #, so that a view can be shared and the Back button works.

import { queryString } from "./api.js";
import { DAY, HOUR, iso } from "./format.js";

export const SPANS = new Map([
  ["6h", ["Last 6 hours", 6 * HOUR]],
  ["1d", ["Last day", DAY]],
  ["3d", ["Last 3 days", 3 * DAY]],
  ["7d", ["Last 7 days", 7 * DAY]],
  ["30d", ["Last 30 days", 30 * DAY]],
  ["all", ["All data", Infinity]],
]);

/** The error for a URL that names something that does not exist. */
export class ChoiceError extends Error {}

export function readState() {
  return Object.fromEntries([...new URLSearchParams(location.hash.slice(1))].filter(([, value]) => value !== ""));
}

export function link(state) {
  return `#${queryString(state)}`;
}

export function change(changes) {
  location.hash = link({ ...readState(), ...changes });
}

export function zoom(from, to) {
  change({ span: null, from: iso(from), to: iso(to) });
}

/** A date or time, in UTC unless it has an offset, as the API reads it. */
function parseTime(text) {
  const [, day, clock, offset] = /^(\d{4}-\d\d-\d\d)(?:[T ]([\d:.]+)(Z|[+ -]\d\d:\d\d)?)?$/.exec(text.trim()) ?? [];
  // A plus sign in an address arrives as a space.
  const time = Date.parse(`${day}T${clock ?? "00:00"}${offset?.replace(" ", "+") ?? "Z"}`);
  // Date would accept 30 February as a day in March.
  if (!day || Number.isNaN(time) || !iso(Date.parse(day)).startsWith(day)) {
    throw new ChoiceError(`'${text}' is no time such as 2024-06-01 12:00.`);
  }
  return time;
}

/** The API's `from` and `to`. A span counts back from the last data of these series, so it also works on old data. */
export function periodOf(state, series, usualSpan) {
  if (state.from || state.to) {
    return { from: state.from && iso(parseTime(state.from)), to: state.to && iso(parseTime(state.to)) };
  }
  const span = SPANS.get(state.span ?? usualSpan);
  if (!span) throw new ChoiceError(`There is no period '${state.span}'.`);
  const last = series.reduce((time, one) => Math.max(time, Date.parse(one.last_data)), -Infinity);
  const from = last - span[1];
  return series.some((one) => Date.parse(one.start) < from) ? { from: iso(from), to: iso(last) } : {};
}
