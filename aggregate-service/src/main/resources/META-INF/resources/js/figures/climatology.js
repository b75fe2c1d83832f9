// Medians and quartiles of ε in bins, from the rows of the API's climatologies.

import { message } from "../dom.js";
import { counted, EPSILON_AXIS, EPSILON_UNIT, level, MONTHS, metres, percent, rounded, scientific } from "../format.js";
import { frame } from "../plot/axes.js";
import { drawCells } from "../plot/cells.js";
import { drawCurve, marksOf, pointProbe } from "../plot/curves.js";
import { figure } from "../plot/figure.js";
import { colourAt } from "../plot/palette.js";
import { segment } from "../plot/pen.js";
import { drawRose } from "../plot/rose.js";
import { decades, extent, linearScale, logScale } from "../plot/scale.js";
import { CLASS_COLOURS, LINE_COLOURS } from "../vocabulary.js";
import { colourScale, heightAxis } from "./time-height.js";

const QUARTILES = "Median, with a band between the quartiles.";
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

function empty(title, half, advice = "") {
  const general =
    "Try a longer period, all seasons and classes, or another height; one with under 15 % availability is left out.";
  const card = message(`${title}: no estimates`, `${advice} ${general}`);
  card.classList.toggle("half", Boolean(half));
  return card;
}

function summary(row, unit = ` ${EPSILON_UNIT}`) {
  const quartiles = `quartiles ${scientific(row.q1)} and ${scientific(row.q3)}`;
  const noise = `${percent(row.noise_share)} of windows excluded as noise`;
  return `median ${scientific(row.median)}${unit}, ${quartiles}, ${counted(row.count, "estimate")}, ${noise}`;
}

/** The caption, with the largest noise share of the bins if they have any. */
function withNoise(caption, rows) {
  const most = extent(rows.map((row) => row.noise_share))[1];
  if (!(most > 0)) return caption;
  const share = most < 0.01 ? "1 %" : percent(most);
  return `${caption} Up to ${share} of a bin's windows were excluded as noise, which raises its median.`;
}

const spread = (rows) => decades(rows.flatMap((row) => [row.q1, row.q3]));
const quartiles = (row) => ({ value: row.median, low: row.q1, high: row.q3 });

/** A curve for each class of stability in the rows. */
function curvesOf(rows, at, bin, joined, unit) {
  const classes = [...new Set(rows.map((row) => row.stability))];
  return classes.map((name) => ({
    text: name,
    colour: classes.length > 1 ? CLASS_COLOURS[name] : LINE_COLOURS[0],
    points: rows
      .filter((row) => row.stability === name)
      .map((row, index, own) => ({
        ...quartiles(row),
        at: at(row),
        joined: index > 0 && joined(own[index - 1], row),
        describe: () => `${bin(row)}${classes.length > 1 ? `, ${name}` : ""}: ${summary(row, unit)}`,
      })),
  }));
}

function drawCurves(pen, curves, place) {
  for (const { points, colour } of curves) drawCurve(pen, points, place, colour);
  return pointProbe(curves.map(({ points }) => marksOf(points, place)));
}

/** The figure of a diurnal, monthly, obukhov or wind-speed climatology at one height. */
export function quartileFigure(kind, rows, { subject, ...options }) {
  const { title, advice, at, bin, scale } = KINDS[kind];
  if (rows.length === 0) return empty(title, options.half, advice);
  const curves = curvesOf(rows, at, bin, (before, row) => before.upper === row.lower);
  const axes = { x: scale(rows), y: logScale(EPSILON_AXIS, spread(rows)), entries: curves.length > 1 ? curves : [] };
  const content = (pen) => (area) => drawCurves(pen, curves, (place, value) => [area.x(place), area.y(value)]);
  return figure({
    title: `${title}, ${subject}`,
    caption: withNoise(QUARTILES, rows),
    draw: (pen, size) => frame(pen, size, axes, content(pen)),
    ...options,
  });
}

/** The profile, or the relative profile if the rows have a reference. */
export function profileFigure(rows, { subject, ...options }) {
  const reference = rows[0]?.reference;
  if (rows.length === 0) return empty("Profile", options.half);
  const curves = curvesOf(
    rows,
    (row) => row.height_m ?? 0,
    (row) => metres(row.height_m),
    () => true,
    reference && "",
  );
  const axes = {
    x: logScale(reference ? "ε / ε at the reference" : EPSILON_AXIS, spread(rows)),
    y: heightAxis([...new Set(rows.map((row) => row.height_m))].sort((a, b) => a - b)).y,
    entries: curves.length > 1 ? curves : [],
  };
  const content = (pen) => (area) => {
    if (reference) segment(pen, [area.x(1), area.top], [area.x(1), area.bottom], "#566270", 1, [5, 4]);
    return drawCurves(pen, curves, (height, value) => [area.x(value), area.y(height)]);
  };
  return figure({
    title: `${reference ? "Relative profile" : "Profile"}, ${subject}`,
    caption: withNoise(reference ? `${QUARTILES} The reference is ${level(reference)}.` : QUARTILES, rows),
    draw: (pen, size) => frame(pen, size, axes, content(pen)),
    ...options,
  });
}

export function diurnalMapFigure(bins, { subject, ...options }) {
  if (bins.length === 0) return empty("Diurnal cycle by height", options.half);
  const heights = [...new Set(bins.map((row) => row.height_m))].sort((a, b) => a - b);
  const byPlace = new Map(bins.map((row) => [`${row.lower} ${row.height_m}`, row]));
  const binAt = (hour, row) => byPlace.get(`${hour} ${heights[row]}`);
  const { rows, y } = heightAxis(heights);
  const colours = colourScale(bins.map((row) => row.median));
  const cells = {
    columns: Array.from({ length: 24 }, (_, hour) => [hour, hour + 1]),
    rows,
    colour: (hour, row) => binAt(hour, row) && colourAt(colours.share(binAt(hour, row).median)),
    describe: (hour, row) =>
      `${hour} to ${hour + 1} h, ${metres(heights[row])}: ${binAt(hour, row) ? summary(binAt(hour, row)) : "no estimates"}`,
  };
  return figure({
    title: `Diurnal cycle by height, ${subject}`,
    caption: withNoise("The median in each hour.", bins),
    draw: (pen, size) => frame(pen, size, { x: hourScale(bins), y, colours }, (area) => drawCells(pen, area, cells)),
    ...options,
  });
}

export function roseFigure(rows, { subject, ...options }) {
  if (rows.length === 0) return empty("ε rose", options.half, "It needs a wind direction, and so a sonic's azimuth.");
  const [low, high] = spread(rows);
  const scale = logScale(`${EPSILON_AXIS} by the direction that the wind comes from`, [low - 1, high]);
  const sectors = rows.map((row) => ({
    ...quartiles(row),
    from: row.lower,
    to: row.upper < row.lower ? row.upper + 360 : row.upper,
    describe: () => `${row.lower}° to ${row.upper}°: ${summary(row)}`,
  }));
  return figure({
    title: `ε rose, ${subject}`,
    caption: withNoise("Petals reach the median, and whiskers the quartiles.", rows),
    height: 400,
    draw: (pen, size) => drawRose(pen, size, scale, sectors),
    ...options,
  });
}
