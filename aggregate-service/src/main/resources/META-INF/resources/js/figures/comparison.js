// Figures that compare one series with another.

import { message, tableCard } from "../dom.js";
import { count, duration, EPSILON_UNIT, fixed, level, minute, percent, rate } from "../format.js";
import { frame } from "../plot/axes.js";
import { pointProbe } from "../plot/curves.js";
import { figure } from "../plot/figure.js";
import { dot, INK, stroke, write } from "../plot/pen.js";
import { decades, logScale } from "../plot/scale.js";
import { CLASS_COLOURS } from "../vocabulary.js";

const UNKNOWN = "unknown stability";
const colourOf = (stability) => CLASS_COLOURS[stability] ?? "#6b7683";

function drawPairs(pen, area, points, [low, high], overall) {
  for (const factor of [1, 2, 0.5]) {
    const ends = [10 ** low, 10 ** high].map((value) => [area.x(value), area.y(factor * value)]);
    stroke(pen, ends, factor === 1 ? INK : "#8b95a1", 1, factor === 1 ? [] : [5, 4]);
  }
  const marks = points.map((point) => {
    const [x, y] = [area.x(point.reference), area.y(point.series)];
    dot(pen, x, y, points.length > 1000 ? 1.8 : 2.8, `${colourOf(point.stability)}99`);
    const values = `${rate(point.series)} against ${rate(point.reference)}`;
    return { x, y, describe: () => `${minute(point.time)} UTC: ${values}, ${point.stability ?? UNKNOWN}` };
  });
  const lines = [
    `n = ${count(overall.count)}`,
    `median error ${percent(overall.median_absolute_error)}`,
    `R² = ${fixed(overall.r2)}`,
  ];
  lines.forEach((line, index) => {
    write(pen, line, area.left + 10, area.top + 16 + 18 * index, { align: "left" });
  });
  return pointProbe([marks]);
}

export function scatterFigure(points, statistics, { smoothing = "raw", ...options } = {}) {
  if (points.length === 0) {
    return message("These series share no estimates", "Choose a longer period, other heights or another reference.");
  }
  const overall = statistics.find((row) => row.smoothing === smoothing && row.subset === "all");
  const limits = decades(points.flatMap((point) => [point.reference, point.series]));
  const classes = [...new Set(points.map((point) => point.stability ?? UNKNOWN))].sort();
  const axis = (name) => logScale(`ε, ${level(name.slice(name.indexOf("/") + 1))} (${EPSILON_UNIT})`, limits);
  const axes = {
    x: axis(overall.reference),
    y: axis(overall.series),
    entries: classes.map((name) => ({ text: name, colour: colourOf(name) })),
    square: true,
  };
  const means = `Means over ${duration(1000 * overall.step_s)}${smoothing === "raw" ? "" : ", smoothed over 30 min"}`;
  const thinned = points.length < overall.count ? `; ${count(points.length)} of the pairs are drawn` : "";
  return figure({
    title: `${level(overall.series)} against ${level(overall.reference)}`,
    caption: `${means}${thinned}. The dashed lines are a factor of 2 from equality.`,
    height: 460,
    half: true,
    draw: (pen, size) => frame(pen, size, axes, (area) => drawPairs(pen, area, points, limits, overall)),
    ...options,
  });
}

export function statisticsTable(statistics, downloads) {
  const caption =
    "With x the reference, the error is the median of |y − x| / x and the ratio that of y / x. Bias and scatter are the " +
    "mean and root mean square of 2 (y − x) / (y + x). R and R² are of log ε.";
  const columns = [
    ["Subset", (row) => `${row.subset}${row.smoothing === "raw" ? "" : ", 30 min"}`],
    ["Pairs", (row) => count(row.count), "number"],
    ["Error", (row) => percent(row.median_absolute_error), "number"],
    ["Ratio", (row) => fixed(row.median_ratio), "number"],
    ["Bias", (row) => percent(row.bias), "number"],
    ["Scatter", (row) => percent(row.scatter), "number"],
    ["R", (row) => fixed(row.r), "number"],
    ["R²", (row) => fixed(row.r2), "number"],
  ];
  return tableCard(
    { title: "Statistics, raw and after a running mean", caption, downloads, half: true },
    columns,
    statistics,
  );
}
