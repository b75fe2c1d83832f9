// ε against time at one height: single estimates with their intervals, or running means.

import { counted, EPSILON_AXIS, fixed, interval, level, percent, rate, scientific } from "../format.js";
import { frame } from "../plot/axes.js";
import { drawCurve, marksOf, pointProbe } from "../plot/curves.js";
import { figure } from "../plot/figure.js";
import { block } from "../plot/pen.js";
import { decades, extent, logScale, timeScale } from "../plot/scale.js";
import { explain, explainWarnings, LINE_COLOURS, reason } from "../vocabulary.js";
import { noData } from "./time-height.js";

const STRIP = 8;

function estimate(row) {
  const describe = () => {
    if (row.epsilon === null) {
      const limit = row.epsilon_upper_limit;
      return `${explain(row.excluded)}${limit === null ? "" : `; ε < ${rate(limit)} with 95 % probability`}`;
    }
    const bounds =
      row.epsilon_low === null ? "" : ` (${scientific(row.epsilon_low)} to ${scientific(row.epsilon_high)})`;
    const anisotropy = row.anisotropy === null ? "" : `; anisotropy Γ = ${fixed(row.anisotropy, 1)}`;
    const warnings = row.warnings.length > 0 ? `; ${explainWarnings(row.warnings)}` : "";
    return `ε = ${rate(row.epsilon)}${bounds}${anisotropy}${warnings}`;
  };
  const banded = row.epsilon_low > 0 && row.epsilon_high > 0;
  return {
    value: row.epsilon,
    low: banded ? row.epsilon_low : null,
    high: row.epsilon_high,
    doubtful: row.warnings.length > 0,
    why: row.excluded[0],
    describe,
  };
}

function mean(row) {
  const describe = () =>
    `mean ε = ${rate(row.mean)} of ${counted(row.count, "estimate")}, covering ${percent(row.coverage)}`;
  return { value: row.mean, describe };
}

/** The line is interrupted at an excluded window, and where a time step is more than twice the usual step. */
function pointsOf({ rows, means }) {
  const points = (rows ?? means).map((row) => {
    const point = rows ? estimate(row) : mean(row);
    const [start, end] = [Date.parse(row.start), Date.parse(row.end)];
    return {
      ...point,
      start,
      end,
      at: (start + end) / 2,
      describe: () => `${interval(start, end)}: ${point.describe()}`,
    };
  });
  points.sort((a, b) => a.at - b.at);
  const steps = points.slice(1).map((point, index) => point.at - points[index].at);
  const usual = [...steps].sort((a, b) => a - b)[steps.length >> 1];
  points.forEach((point, index) => {
    point.joined = points[index - 1]?.value > 0 && steps[index - 1] <= 2 * usual;
  });
  return { kept: points.filter(({ value }) => value > 0), excluded: points.filter(({ why }) => why) };
}

function drawTracks(pen, area, tracks) {
  const place = (time, value) => [area.x(time), area.y(value)];
  const strips = tracks.map(({ excluded }, index) => {
    const y = area.bottom - STRIP * index;
    return excluded.map(({ start, end, at, why, describe }) => {
      block(pen, area.x(start), y - STRIP + 1, area.x(end), y, reason(why).colour);
      return { x: area.x(at), y: y - STRIP / 2, describe };
    });
  });
  for (const { kept, colour } of tracks) drawCurve(pen, kept, place, colour);
  return pointProbe([...tracks.map(({ kept }) => marksOf(kept, place)), ...strips]);
}

function captionOf(sources) {
  const windows = [...new Set(sources.filter(({ rows }) => !rows).map(({ window }) => window))];
  const single =
    "Estimates with their 90 % intervals. Hollow points have a warning, and the strip below marks exclusions.";
  return [sources.some(({ rows }) => rows) && single, ...windows.map((window) => `The line is a ${window}.`)]
    .filter(Boolean)
    .join(" ");
}

/** Each source has the `name` of a series at one height, and `rows` of epsilon or else `means` over a named `window`. */
export function seriesFigure(sources, period, options = {}) {
  const tracks = sources.map((source, index) => ({
    ...pointsOf(source),
    name: source.name,
    colour: LINE_COLOURS[index],
  }));
  const points = tracks.flatMap(({ kept, excluded }) => [...kept, ...excluded]);
  if (points.length === 0) return noData();

  const [first, last] = extent(points.flatMap(({ start, end }) => [start, end]));
  const reasons = [...new Set(points.map(({ why }) => why).filter(Boolean))].sort();
  const axes = {
    x: timeScale(period.from ? Date.parse(period.from) : first, period.to ? Date.parse(period.to) : last),
    y: logScale(EPSILON_AXIS, decades(points.map(({ value }) => value))),
    entries: [
      ...(tracks.length > 1 ? tracks.map(({ name, colour }) => ({ text: level(name), colour })) : []),
      ...reasons.map((name) => ({ text: name, colour: reason(name).colour })),
    ],
    aligned: true,
  };
  return figure({
    title: `Dissipation rate, ${sources.map(({ name }) => level(name)).join(" and ")}`,
    caption: captionOf(sources),
    height: 280,
    draw: (pen, size) => frame(pen, size, axes, (area) => drawTracks(pen, area, tracks)),
    ...options,
  });
}
