// A quantity against time at one height: single estimates with their intervals, or running means.

import { levelName } from "../catalogue.js";
import { level } from "../format.js";
import { frame } from "../plot/axes.js";
import { drawBounds } from "../plot/bounds.js";
import { drawCurve, marksOf, pointProbe } from "../plot/curves.js";
import { figure } from "../plot/figure.js";
import { block, FAINT, segment, write } from "../plot/pen.js";
import { extent, timeScale } from "../plot/scale.js";
import { valueScale } from "../plot/value-scale.js";
import { caution, EDR_CLASSES } from "../quantities.js";
import { LINE_COLOURS, reason } from "../vocabulary.js";
import { noData } from "./time-height.js";
import { boundEntries, trackOf } from "./track.js";

const STRIP = 8;
const BANDS = {
  interval: " with their 90 % intervals",
  error: " with a band of one standard error",
  bracket: " with the bracket that the intervals of ε give",
};

/** The line at zero of a signed quantity, or the limits of EDR's classes. */
function drawGuides(pen, area, quantity) {
  const guides = quantity.name === "edr" ? EDR_CLASSES : quantity.scale === "signed" ? [[0, ""]] : [];
  for (const [value, text] of guides) {
    const y = area.y(value);
    segment(pen, [area.left, y], [area.right, y], FAINT, 1, [5, 4]);
    write(pen, text, area.right - 6, y - 8, { align: "right", colour: FAINT });
  }
}

function drawTracks(pen, area, quantity, tracks) {
  const place = (time, value) => [area.x(time), area.y(value)];
  drawGuides(pen, area, quantity);
  const strips = tracks.map(({ excluded }, index) => {
    const y = area.bottom - STRIP * index;
    return excluded.map(({ start, end, at, why, describe, origins }) => {
      block(pen, area.x(start), y - STRIP + 1, area.x(end), y, reason(why).colour);
      return { x: area.x(at), y: y - STRIP / 2, describe, origins };
    });
  });
  for (const { kept, bounds, colour } of tracks) {
    drawBounds(pen, area, bounds, colour);
    drawCurve(pen, kept, place, colour);
  }
  return pointProbe([
    ...tracks.flatMap(({ kept, bounds }) => [marksOf(kept, place), marksOf(bounds, place)]),
    ...strips,
  ]);
}

function captionOf(quantity, sources, tracks) {
  const windows = [...new Set(sources.filter(({ rows }) => !rows).map(({ window }) => window))];
  const kept = tracks.flatMap((track) => track.kept);
  const band = BANDS[kept.find(({ kind }) => kind)?.kind] ?? "";
  const sentences = [
    sources.some(({ rows }) => rows) &&
      `Estimates${band}. Hollow points have a warning, and the strip below marks exclusions.`,
    sources.some(({ rows }) => rows?.some((row) => row.windows > 1)) &&
      "Each step of time shows its median window of each status.",
    tracks.some(({ bounds }) => bounds.length > 0) && "Triangles are bounds, not values.",
    ...windows.map((window) => `The line is a ${window}.`),
    quantity.scale === "log" && kept.some(({ value }) => value <= 0) && "Values of zero or less lie on the lower edge.",
  ];
  const averaged = windows.length > 0 || quantity.name === "edr";
  return sentences.filter(Boolean).join(" ") + (averaged ? caution(quantity) : "");
}

/** For the sources, see trackOf. One that has `means` names their `window`. */
export function seriesFigure(sources, period, { limits, hint = "", ...options } = {}) {
  const { quantity } = sources[0].series;
  const names = sources.map(({ series, height }) => level(levelName(series, height)));
  const tracks = sources.map((source, index) => ({ ...trackOf(source), colour: LINE_COLOURS[index] }));
  const points = tracks.flatMap(({ kept, excluded, bounds }) => [...kept, ...excluded, ...bounds]);
  if (points.length === 0) return noData();

  const [first, last] = extent(points.flatMap(({ start, end }) => [start, end]));
  const reasons = [...new Set(points.map(({ why }) => why).filter(Boolean))].sort();
  const values = points.map(({ value }) => value);
  const axes = {
    x: timeScale(period.from ? Date.parse(period.from) : first, period.to ? Date.parse(period.to) : last),
    y: valueScale(quantity, values, { limits }),
    entries: [
      ...(tracks.length > 1 ? tracks.map(({ colour }, index) => ({ text: names[index], colour })) : []),
      ...boundEntries(tracks),
      ...reasons.map((name) => ({ text: name, colour: reason(name).colour })),
    ],
    aligned: true,
  };
  return figure({
    title: `${quantity.title}, ${names.join(" and ")}`,
    caption: captionOf(quantity, sources, tracks),
    hint: `Click a point for its explanation. ${hint}`,
    height: 280,
    draw: (pen, size) => frame(pen, size, axes, (area) => drawTracks(pen, area, quantity, tracks)),
    ...options,
  });
}
