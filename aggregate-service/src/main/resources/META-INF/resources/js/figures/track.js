// The points of one series at one height, for a plot against time.

import { counted, interval, percent } from "../format.js";
import { valueText } from "../quantities.js";
import { bandOf, boundOf, rowText } from "../row-text.js";

const times = (start, end) => ({ start: Date.parse(start), end: Date.parse(end) });

/** A row of a table, or of `mixing-height/steps`, where it is the median of the windows of its status in a step. */
function windowPoint(quantity, row) {
  const own = times(row.start, row.end);
  const thinned = row.windows > 1;
  const among = thinned ? `, the median of ${row.count} such windows among ${row.windows}` : "";
  const bound = boundOf(row);
  const value = row[quantity.name];
  return {
    ...(thinned ? times(row.step_start, row.step_end) : own),
    value,
    ...bandOf(quantity, row),
    ...bound,
    isBound: bound !== null,
    doubtful: row.warnings.length > 0,
    why: value === null ? row.excluded[0] : undefined,
    origin: { window: own, single: !thinned },
    describe: () => `${interval(own.start, own.end)}${among}: ${rowText(quantity, row)}`,
  };
}

function meanPoint(quantity, row) {
  const { start, end } = times(row.start, row.end);
  const describe = () =>
    `${interval(start, end)}: mean ${quantity.symbol} = ${valueText(quantity, row.mean)} ` +
    `of ${counted(row.count, "estimate")}, covering ${percent(row.coverage)}`;
  return { start, end, value: row.mean, describe };
}

/** The line is interrupted where a time has no value, at a step over twice the usual one, and at north. */
function join(points, quantity) {
  const valued = new Set(points.filter(({ value, isBound }) => value !== null && !isBound).map(({ at }) => at));
  const moments = [...new Set(points.map(({ at }) => at))];
  const steps = moments.slice(1).map((at, index) => at - moments[index]);
  const usual = [...steps].sort((a, b) => a - b)[steps.length >> 1];
  const follows = new Set(
    moments.filter((_, index) => valued.has(moments[index - 1]) && steps[index - 1] <= 2 * usual),
  );
  const kept = points.filter(({ value, isBound }) => value !== null && !isBound);
  kept.forEach((point, index) => {
    const passesNorth = quantity.scale === "angle" && Math.abs(point.value - kept[index - 1]?.value) > 180;
    point.joined = follows.has(point.at) && !passesNorth;
  });
  return kept;
}

/**
 * A source has a `series`, a `height`, and the `rows` of its table or else their `means`. Its track has the points that
 * are `kept`, `excluded` and `bounds`. Each can `describe` itself and name its `origins`; see explain/dialog.js.
 */
export function trackOf({ series, height, rows, means }) {
  const points = (rows ?? means).map((row) => {
    const point = (rows ? windowPoint : meanPoint)(series.quantity, row);
    const { start, end, origin } = point;
    return Object.assign(point, { at: (start + end) / 2, origins: [{ series, height, start, end, ...origin }] });
  });
  points.sort((a, b) => a.at - b.at);
  return {
    kept: join(points, series.quantity),
    excluded: points.filter(({ why }) => why),
    bounds: points.filter(({ isBound }) => isBound),
  };
}

/** The legend's entries for the kinds of bound that these tracks have. */
export function boundEntries(tracks) {
  const has = (side) => tracks.some(({ bounds }) => bounds.some(({ above }) => above === side));
  return [
    has(true) && { text: "above-range: higher than this", sign: "△" },
    has(false) && { text: "below-first-gate: lower than this", sign: "▽" },
  ].filter(Boolean);
}
