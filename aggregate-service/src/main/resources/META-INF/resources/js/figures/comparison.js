// Figures that compare one series with another.

import { levelName } from "../catalogue.js";
import { message, tableCard } from "../dom.js";
import { count, duration, fixed, interval, level, MINUTE, percent } from "../format.js";
import { frame } from "../plot/axes.js";
import { pointProbe } from "../plot/curves.js";
import { figure } from "../plot/figure.js";
import { dot, INK, stroke, write } from "../plot/pen.js";
import { valueScale } from "../plot/value-scale.js";
import { caution } from "../quantities.js";
import { CLASS_COLOURS } from "../vocabulary.js";

const UNKNOWN = "unknown stability";
const SMOOTHING = 30 * MINUTE;
/** The API gives a correlation from this many independent pairs. */
const LEAST_PAIRS = 10;
const colourOf = (stability) => CLASS_COLOURS[stability] ?? "#6b7683";

/** Why a row of statistics has no R². */
function withoutCorrelation(quantity, row) {
  if (quantity.scale === "angle") return "directions have none";
  return row.independent_count < LEAST_PAIRS
    ? `${row.independent_count} independent pairs are too few; it needs ${LEAST_PAIRS}`
    : "one of the series does not vary";
}

function drawPairs(pen, area, quantity, scale, pairs, overall) {
  for (const factor of quantity.scale === "log" ? [1, 2, 0.5] : [1]) {
    const ends = scale.ends.map((value) => [area.x(value), area.y(factor * value)]);
    stroke(pen, ends, factor === 1 ? INK : "#8b95a1", 1, factor === 1 ? [] : [5, 4]);
  }
  const marks = pairs.map(({ point, origins }) => {
    const [x, y] = [area.x(point.reference), area.y(point.series)];
    dot(pen, x, y, pairs.length > 1000 ? 1.8 : 2.8, `${colourOf(point.stability)}99`);
    const describe = () =>
      `${interval(origins[0].start, origins[0].end)}: ${quantity.text(point.series)} against ` +
      `${quantity.text(point.reference)}, ${point.stability ?? UNKNOWN}`;
    return { x, y, describe, origins };
  });
  const lines = [
    `n = ${count(overall.count)}`,
    overall.median_absolute_error === null
      ? `RMS difference ${quantity.text(overall.rms_difference)}`
      : `median error ${percent(overall.median_absolute_error)}`,
    overall.r2 !== null && `R² = ${fixed(overall.r2)}`,
  ];
  lines.filter(Boolean).forEach((line, index) => {
    write(pen, line, area.left + 10, area.top + 16 + 18 * index, { align: "left" });
  });
  return pointProbe([marks]);
}

/** The `sides` are the series and then its reference, each as {series, height}. */
export function scatterFigure(sides, points, statistics, { smoothing = "raw", ...options } = {}) {
  if (points.length === 0) {
    return message("These series share no estimates", "Choose a longer period, other heights or another reference.");
  }
  const { quantity } = sides[0].series;
  const overall = statistics.find((row) => row.smoothing === smoothing && row.subset === "all");
  const span = Math.max(1000 * overall.step_s, smoothing === "raw" ? 0 : SMOOTHING);
  const pairs = points.map((point) => {
    const start = Date.parse(point.time) - span / 2;
    return { point, origins: sides.map((side) => ({ ...side, start, end: start + span })) };
  });
  const values = points.flatMap((point) => [point.reference, point.series]);
  const classes = [...new Set(points.map((point) => point.stability ?? UNKNOWN))].sort();
  const names = sides.map(({ series, height }) => levelName(series, height));
  const [y, x] = names.map((name) => {
    const label = `${quantity.symbol}, ${level(name.slice(name.indexOf("/") + 1))}${quantity.unit}`;
    return valueScale(quantity, values, { label });
  });
  const axes = { x, y, entries: classes.map((name) => ({ text: name, colour: colourOf(name) })), square: true };
  const caption = [
    `Means over ${duration(1000 * overall.step_s)}`,
    smoothing !== "raw" && ", smoothed over 30 min",
    points.length < overall.count && `; ${count(points.length)} of the pairs are drawn`,
    quantity.scale === "log" ? ". The dashed lines are a factor of 2 from equality." : ". The line is equality.",
    quantity.scale === "log" && values.some((value) => value <= 0) && " Values of zero or less lie on the edge.",
    overall.r2 === null && ` There is no R²: ${withoutCorrelation(quantity, overall)}.`,
    caution(quantity),
  ];
  return figure({
    title: `${quantity.title}, ${names.map(level).join(" against ")}`,
    caption: caption.filter(Boolean).join(""),
    hint: "Click a pair for its explanation.",
    height: 460,
    square: true,
    half: true,
    draw: (pen, size) => frame(pen, size, axes, (area) => drawPairs(pen, area, quantity, x, pairs, overall)),
    ...options,
  });
}

/** The columns that suit the quantity, and their caption. The API gives no ratios of signed values or directions. */
function statisticsOf(quantity, rows) {
  const ratios = rows.some((row) => row.median_ratio !== null);
  const correlated = quantity.scale !== "angle";
  const columns = [
    ["Pairs", (row) => count(row.count)],
    ...(ratios
      ? [
          ["Error", (row) => percent(row.median_absolute_error)],
          ["Ratio", (row) => fixed(row.median_ratio)],
          ["Bias", (row) => percent(row.bias)],
          ["Scatter", (row) => percent(row.scatter)],
        ]
      : [
          [`Mean difference${quantity.unit}`, (row) => quantity.number(row.mean_difference)],
          ["RMS difference", (row) => quantity.number(row.rms_difference)],
        ]),
    correlated && ["R", (row) => fixed(row.r)],
    correlated && ["R²", (row) => fixed(row.r2)],
  ];
  const caption = [
    ratios
      ? "With x the reference, the error is the median of |y − x| / x and the ratio that of y / x. Bias and scatter " +
        "are the mean and root mean square of 2 (y − x) / (y + x)."
      : "A difference is the series less the reference.",
    quantity.scale === "log" && `R and R² are of log ${quantity.symbol}.`,
    !correlated && "Directions have no R².",
    correlated &&
      rows.some((row) => row.r2 === null) &&
      `R and R² are left out for fewer than ${LEAST_PAIRS} independent pairs, where they can be high by chance.`,
  ];
  return {
    columns: columns.filter(Boolean).map((column) => [...column, "number"]),
    caption: caption.filter(Boolean).join(" "),
  };
}

export function statisticsTable(quantity, statistics, downloads) {
  const { columns, caption } = statisticsOf(quantity, statistics);
  return tableCard(
    { title: "Statistics, raw and after a running mean", caption, downloads, half: true },
    [["Subset", (row) => `${row.subset}${row.smoothing === "raw" ? "" : ", 30 min"}`], ...columns],
    statistics,
  );
}

/** The raw statistics of all pairs, from the rows of comparisons at several heights. False for only one height. */
export function heightsTable(quantity, statistics) {
  const rows = statistics.filter((row) => row.smoothing === "raw" && row.subset === "all");
  const { columns, caption } = statisticsOf(quantity, rows);
  const height = (title, side) => [`${title} (m)`, (row) => row[side].split("@")[1], "number"];
  return (
    rows.length > 1 &&
    tableCard(
      { title: `Statistics at all ${rows.length} shared heights`, caption, long: true },
      [height("Height", "series"), height("Reference", "reference"), ...columns],
      rows,
    )
  );
}
