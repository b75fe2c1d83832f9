// A mast's profile of a quantity, and its dimensionless dissipation rate φε by height and by z/L.

import { counted, level, metres, significant } from "../format.js";
import { frame } from "../plot/axes.js";
import { drawCurve, marksOf, pointProbe } from "../plot/curves.js";
import { figure } from "../plot/figure.js";
import { viridis } from "../plot/palette.js";
import { FAINT, INK, segment, stroke } from "../plot/pen.js";
import { decades, linearScale, logScale, signedLogScale } from "../plot/scale.js";
import { valueScale } from "../plot/value-scale.js";
import { caution } from "../quantities.js";
import { LINE_COLOURS } from "../vocabulary.js";
import { binText, empty, quartilesOf, spreadOf } from "./bins.js";

const PHI = "φε = 0.4 z ε / u*³";
const DASHES = [5, 4];
const HEIGHT = 420;
/** The z/L below which its axis is linear, and the end of that axis. */
const NEUTRAL = 0.02;
const FARTHEST = 12;

const byHeight = (rows) => rows.filter((row) => row.height_m !== null).sort((a, b) => a.height_m - b.height_m);
const heightScale = (rows) =>
  linearScale("Height (m above ground)", 0, 1.08 * Math.max(1, ...rows.map((row) => row.height_m)));

/** Draws each sonic with a bar between its quartiles, and a thin line through their medians. */
function drawSonics(pen, points, place, joined = true) {
  const medians = points.map(({ at, value }) => place(at, value));
  if (joined) stroke(pen, medians, LINE_COLOURS[0]);
  drawCurve(pen, points, place, LINE_COLOURS[0]);
}

/** `sonics` and `gates` are rows of the API's `climatology/profile`; the gates are those of a lidar. */
export function mastFigure(quantity, sonics, gates, { subject, ...options }) {
  const rows = byHeight([...sonics, ...gates]);
  if (rows.length === 0) return empty("Mast's profile", true);
  const point = (row) => ({
    ...quartilesOf(quantity, row),
    at: row.height_m,
    describe: () => `${row.instrument} at ${metres(row.height_m)}: ${binText(quantity, row)}`,
  });
  const mast = byHeight(sonics).map(point);
  const lidar = byHeight(gates).map((row) => ({ ...point(row), joined: quantity.scale !== "angle" }));
  const entries = gates.slice(0, 1).flatMap(({ instrument, method }) => [
    { text: "sonics", colour: LINE_COLOURS[0] },
    { text: level(`${instrument}/${method}`), colour: LINE_COLOURS[1] },
  ]);
  const axes = { x: valueScale(quantity, spreadOf(rows)), y: heightScale(rows), entries };
  const content = (pen) => (area) => {
    const place = (height, value) => [area.x(value), area.y(height)];
    drawCurve(pen, lidar, place, LINE_COLOURS[1]);
    drawSonics(pen, mast, place, quantity.scale !== "angle");
    return pointProbe([marksOf(mast, place), marksOf(lidar, place)]);
  };
  return figure({
    title: `${quantity.title} on the mast, ${subject}`,
    caption: `The median and the quartiles at each height, of all the windows that have a value there.${caution(quantity)}`,
    height: HEIGHT,
    half: true,
    draw: (pen, size) => frame(pen, size, axes, content(pen)),
    ...options,
  });
}

function phiPoint(row, at, bin = "") {
  const quartiles = `quartiles ${significant(row.q1)} and ${significant(row.q3)}`;
  const describe = () =>
    `${row.instrument} at ${metres(row.height_m)}${bin}: median φε = ${significant(row.median)}, ${quartiles}, ` +
    counted(row.count, "estimate");
  return { at, value: row.median, low: row.q1, high: row.q3, describe };
}

const phiScale = (rows) => logScale(PHI, decades([0.5, 2, ...rows.flatMap((row) => [row.q1, row.q3])]));

function phiProfileFigure(rows, { subject, ...options }) {
  const points = byHeight(rows).map((row) => phiPoint(row, row.height_m));
  const content = (pen) => (area) => {
    const place = (height, value) => [area.x(value), area.y(height)];
    segment(pen, [area.x(1), area.top], [area.x(1), area.bottom], FAINT, 1, DASHES);
    drawSonics(pen, points, place);
    return pointProbe([marksOf(points, place)]);
  };
  return figure({
    title: `φε by height, ${subject}`,
    caption: "The median and the quartiles, with each sonic's own u*. In neutral air near the ground φε is close to 1.",
    height: HEIGHT,
    half: true,
    draw: (pen, size) => frame(pen, size, { x: phiScale(rows), y: heightScale(rows) }, content(pen)),
    ...options,
  });
}

function binPoint(row, index, own) {
  const [lower, upper] = [row.lower, row.upper].map((edge) => String(edge).replace("-", "−"));
  const joined = index > 0 && own[index - 1].upper === row.lower;
  return { ...phiPoint(row, (row.lower + row.upper) / 2, `, z/L ${lower} to ${upper}`), joined };
}

function phiStabilityFigure(rows, published, { subject, ...options }) {
  const nameOf = (row) => `${row.instrument} at ${metres(row.height_m)}`;
  const names = [...new Set(byHeight(rows).map(nameOf))];
  const curves = names.map((text, index) => ({
    text,
    colour: viridis((0.8 * (index + 0.3)) / names.length),
    points: rows.filter((row) => nameOf(row) === text).map(binPoint),
  }));
  const axes = {
    x: signedLogScale("z/L, negative in unstable air", NEUTRAL, FARTHEST),
    y: phiScale(rows),
    entries: [...curves, { text: "published", sign: "—" }],
  };
  const content = (pen) => (area) => {
    const place = (at, value) => [area.x(at), area.y(value)];
    segment(pen, [area.left, area.y(1)], [area.right, area.y(1)], FAINT, 1, DASHES);
    for (const { points, colour } of curves) drawCurve(pen, points, place, colour);
    for (const stable of [false, true]) {
      const branch = published.filter((point) => point.z_over_l >= 0 === stable);
      const line = branch.map((point) => place(point.z_over_l, point.phi_epsilon));
      stroke(pen, line, INK, 1.5);
    }
    return pointProbe(curves.map(({ points }) => marksOf(points, place)));
  };
  return figure({
    title: `φε by stability, ${subject}`,
    caption:
      "The median and the quartiles in bins of each sonic's own z/L, from −10 to 10. The black lines are (1 + 0.5 |z/L|^⅔)^1.5 in " +
      "unstable air, and 0.8 + 2.5 z/L in stable air (Hartogensis and de Bruin 2005).",
    height: HEIGHT,
    draw: (pen, size) => frame(pen, size, axes, content(pen)),
    ...options,
  });
}

/** The figures of the API's `similarity`. */
export function similarityFigures({ rows, published }, options) {
  const whole = rows.filter((row) => row.lower === null && row.upper === null);
  // The two outermost bins have no place on the axis.
  const bins = rows.filter((row) => row.lower !== null && row.upper !== null);
  if (whole.length === 0) return [empty("φε", true, "It needs ε and u* from one sonic at the same time.")];
  return [phiProfileFigure(whole, options), bins.length > 0 && phiStabilityFigure(bins, published, options)];
}
