// Medians, quartiles and means of a quantity in bins, from the rows of the API's climatologies.

import { level, MONTHS, metres, percent, rounded } from "../format.js";
import { frame } from "../plot/axes.js";
import { drawCells } from "../plot/cells.js";
import { drawCurve, marksOf, pointProbe } from "../plot/curves.js";
import { figure } from "../plot/figure.js";
import { cross, FAINT, segment } from "../plot/pen.js";
import { drawRose } from "../plot/rose.js";
import { decades, extent, linearScale, logScale } from "../plot/scale.js";
import { colourScale, valueScale } from "../plot/value-scale.js";
import { caution, quantityOf } from "../quantities.js";
import { CLASS_COLOURS, LINE_COLOURS } from "../vocabulary.js";
import { binText, empty, omissions, quartilesOf, spreadOf } from "./bins.js";
import { heightAxis } from "./time-height.js";

const DASHES = [5, 4];
const HALF_OBUKHOV_BIN = 10 ** (1 / 8);

const range = (row, unit) =>
  row.upper === null ? `over ${rounded(row.lower)} ${unit}` : `${rounded(row.lower)} to ${rounded(row.upper)} ${unit}`;

function hourScale(rows) {
  const marks = [0, 3, 6, 9, 12, 15, 18, 21, 24].map((hour) => [hour, String(hour)]);
  return linearScale(rows[0].clock === "solar" ? "Local solar time (h)" : "Time of day (h, UTC)", 0, 24, marks);
}

/** For each kind: its title, where a bin is drawn, what it is called, and its axis. */
const KINDS = {
  diurnal: { title: "Diurnal cycle", at: (row) => row.lower + 0.5, bin: (row) => range(row, "h"), scale: hourScale },
  monthly: {
    title: "Annual cycle",
    at: (row) => row.lower,
    bin: (row) => MONTHS[row.lower - 1],
    scale: () =>
      linearScale(
        "Month",
        0.5,
        12.5,
        MONTHS.map((name, index) => [index + 1, name]),
      ),
  },
  obukhov: {
    title: "By Obukhov length",
    advice: "It needs a sonic at the site to give the stability.",
    at: (row) => (row.lower > 0 ? row.lower * HALF_OBUKHOV_BIN : row.upper / HALF_OBUKHOV_BIN),
    bin: (row) => `|L| ${range(row, "m")}`,
    scale: (rows) => logScale("|L| (m)", decades(rows.map(KINDS.obukhov.at))),
  },
  "wind-speed": {
    title: "By wind speed",
    advice: "It needs estimates that come with a wind.",
    at: (row) => row.lower + 0.5,
    bin: (row) => range(row, "m s⁻¹"),
    scale: (rows) => linearScale("Wind speed (m s⁻¹)", 0, extent(rows.map((row) => row.lower))[1] + 1),
  },
};

const hasMeans = (rows) => rows.some((row) => row.mean != null);
const valued = (rows) => rows.filter((row) => row.median !== null);

function captionOf(quantity, rows) {
  const crosses = hasMeans(rows) ? ` Crosses are the ${quantity.mean}.` : "";
  return `Median, with a band between the quartiles.${crosses}${caution(quantity)}${omissions(rows)}`;
}

/** A curve for each class of stability in the rows. */
function curvesOf(quantity, rows, at, bin, follows) {
  const classes = [...new Set(rows.map((row) => row.stability))];
  const joined = (before, row) =>
    follows(before, row) && !(quantity.scale === "angle" && Math.abs(row.median - before.median) > 180);
  return classes.map((name) => ({
    text: name,
    colour: classes.length > 1 ? CLASS_COLOURS[name] : LINE_COLOURS[0],
    points: valued(rows)
      .filter((row) => row.stability === name)
      .map((row, index, own) => ({
        ...quartilesOf(quantity, row),
        mean: row.mean,
        at: at(row),
        joined: index > 0 && joined(own[index - 1], row),
        describe: () => `${bin(row)}${classes.length > 1 ? `, ${name}` : ""}: ${binText(quantity, row)}`,
      })),
  }));
}

function legendOf(curves, rows) {
  const statistics = [
    { text: "median", sign: "●" },
    { text: "mean", sign: "×" },
  ];
  return [...(curves.length > 1 ? curves : []), ...(hasMeans(rows) ? statistics : [])];
}

function drawCurves(pen, curves, place) {
  for (const { points, colour } of curves) {
    drawCurve(pen, points, place, colour);
    for (const { at, mean } of points.filter((point) => point.mean != null)) cross(pen, ...place(at, mean), colour);
  }
  return pointProbe(curves.map(({ points }) => marksOf(points, place)));
}

/** The figure of a diurnal, monthly, obukhov or wind-speed climatology at one height. */
export function quartileFigure(kind, quantity, rows, { subject, ...options }) {
  const { title, advice, at, bin, scale } = KINDS[kind];
  if (valued(rows).length === 0) return empty(title, options.half, advice);
  const curves = curvesOf(quantity, rows, at, bin, (before, row) => before.upper === row.lower);
  const axes = { x: scale(rows), y: valueScale(quantity, spreadOf(rows)), entries: legendOf(curves, rows) };
  const content = (pen) => (area) => drawCurves(pen, curves, (place, value) => [area.x(place), area.y(value)]);
  return figure({
    title: `${title}: ${quantity.symbol}, ${subject}`,
    caption: captionOf(quantity, rows),
    draw: (pen, size) => frame(pen, size, axes, content(pen)),
    ...options,
  });
}

/** The shares of a diurnal or monthly climatology's mixing heights that are only bounds. */
export function boundSharesFigure(kind, rows, { subject, ...options }) {
  const { title, at, bin, scale } = KINDS[kind];
  if (rows.length === 0) return empty(`${title} of the bounds`, options.half);
  const curves = [
    ["above-range", "above_range_share"],
    ["below-first-gate", "below_first_gate_share"],
  ].map(([text, column], number) => ({
    text,
    colour: LINE_COLOURS[1 + number],
    points: rows.map((row, index) => ({
      at: at(row),
      value: 100 * row[column],
      joined: rows[index - 1]?.upper === row.lower,
      describe: () => `${bin(row)}: ${percent(row[column])} of windows ${text}`,
    })),
  }));
  const axes = { x: scale(rows), y: linearScale("Share of windows (%)", -3, 103), entries: curves };
  const content = (pen) => (area) => drawCurves(pen, curves, (place, value) => [area.x(place), area.y(value)]);
  return figure({
    title: `${title}: bounds on the mixing height, ${subject}`,
    caption: "The windows whose mixing height lay above the lidar's range, or below its first gate.",
    draw: (pen, size) => frame(pen, size, axes, content(pen)),
    ...options,
  });
}

/** The profile, or the relative profile if the rows have a reference. */
export function profileFigure(measured, rows, { subject, ...options }) {
  if (valued(rows).length === 0) return empty("Profile", options.half);
  const { reference } = rows[0];
  const ratio = `${measured.symbol} / ${measured.symbol} at the reference`;
  const quantity = reference ? { ...quantityOf({ name: "ratio", scale: "log" }), axis: ratio } : measured;
  const curves = curvesOf(
    quantity,
    rows,
    (row) => row.height_m ?? 0,
    (row) => metres(row.height_m),
    () => true,
  );
  const axes = {
    x: valueScale(quantity, spreadOf(rows)),
    y: heightAxis([...new Set(rows.map((row) => row.height_m))].sort((a, b) => a - b)).y,
    entries: legendOf(curves, rows),
  };
  const content = (pen) => (area) => {
    if (reference) segment(pen, [area.x(1), area.top], [area.x(1), area.bottom], FAINT, 1, DASHES);
    return drawCurves(pen, curves, (height, value) => [area.x(value), area.y(height)]);
  };
  return figure({
    title: `${reference ? "Relative profile" : "Profile"}: ${measured.symbol}, ${subject}`,
    caption: captionOf(quantity, rows) + (reference ? ` The reference is ${level(reference)}.` : ""),
    draw: (pen, size) => frame(pen, size, axes, content(pen)),
    ...options,
  });
}

export function diurnalMapFigure(quantity, all, { subject, ...options }) {
  const bins = valued(all);
  if (bins.length === 0) return empty("Diurnal cycle by height", options.half);
  const heights = [...new Set(bins.map((row) => row.height_m))].sort((a, b) => a - b);
  const byPlace = new Map(bins.map((row) => [`${row.lower} ${row.height_m}`, row]));
  const binAt = (hour, row) => byPlace.get(`${hour} ${heights[row]}`);
  const { rows, y } = heightAxis(heights);
  const medians = bins.map((row) => row.median);
  const colours = colourScale(quantity, medians);
  const cells = {
    columns: Array.from({ length: 24 }, (_, hour) => [hour, hour + 1]),
    rows,
    colour: (hour, row) => binAt(hour, row) && colours.colour(binAt(hour, row).median),
    mark: (hour, row) => {
      const content = binAt(hour, row) ? binText(quantity, binAt(hour, row)) : "no estimates";
      return { text: `${hour} to ${hour + 1} h, ${metres(heights[row])}: ${content}` };
    },
  };
  return figure({
    title: `Diurnal cycle by height: ${quantity.symbol}, ${subject}`,
    caption: `The median in each hour.${caution(quantity)}${omissions(bins)}`,
    draw: (pen, size) => frame(pen, size, { x: hourScale(bins), y, colours }, (area) => drawCells(pen, area, cells)),
    ...options,
  });
}

/** The radius of a rose. It starts below the least value, so that every petal shows. */
function roseScale(quantity, rows) {
  const label = `${quantity.axis} by the direction that the wind comes from`;
  if (quantity.scale !== "log") return valueScale(quantity, [0, ...spreadOf(rows)], { label });
  const [low, high] = decades(spreadOf(rows));
  return logScale(label, [low - 1, high]);
}

export function roseFigure(quantity, all, { subject, ...options }) {
  const rows = valued(all);
  if (rows.length === 0) return empty("Rose", options.half, "It needs a wind direction, and so a sonic's azimuth.");
  const scale = roseScale(quantity, rows);
  const sectors = rows.map((row) => ({
    ...quartilesOf(quantity, row),
    mean: row.mean,
    from: row.lower,
    to: row.upper < row.lower ? row.upper + 360 : row.upper,
    describe: () => `${row.lower}° to ${row.upper}°: ${binText(quantity, row)}`,
  }));
  return figure({
    title: `Rose: ${quantity.symbol}, ${subject}`,
    caption: `Petals reach the median, and whiskers the quartiles. Crosses are the mean.${caution(quantity)}${omissions(rows)}`,
    height: 400,
    draw: (pen, size) => drawRose(pen, size, scale, sectors),
    ...options,
  });
}
