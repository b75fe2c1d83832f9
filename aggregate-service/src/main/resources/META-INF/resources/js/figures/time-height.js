// ε by time and height, from the API's grid.

import { message } from "../dom.js";
import { duration, EPSILON_AXIS, interval, level, metres, rate } from "../format.js";
import { frame } from "../plot/axes.js";
import { bands, drawCells } from "../plot/cells.js";
import { figure } from "../plot/figure.js";
import { colourAt } from "../plot/palette.js";
import { decades, linearScale, logScale, timeScale } from "../plot/scale.js";
import { explain, reason } from "../vocabulary.js";

export function noData() {
  return message("No data in this period", "Choose a longer period, or another series or height.");
}

/** The vertical extent of the row at each height, and the height axis. */
export function heightAxis(heights) {
  const rows = bands(heights.map((height) => height ?? 0));
  const marks = heights.length === 1 ? [[heights[0] ?? 0, String(heights[0] ?? "?")]] : null;
  return { rows, y: linearScale("Height (m above ground)", rows[0][0], rows.at(-1)[1], marks) };
}

/** `limits` are the powers of ten at the ends of the colour bar; either may be missing. */
export function colourScale(values, limits = []) {
  const usual = decades(values, 0.01);
  const low = limits[0] ?? Math.min(usual[0], (limits[1] ?? Infinity) - 1);
  return logScale(EPSILON_AXIS, [low, Math.max(low + 1, limits[1] ?? usual[1])]);
}

export function timeHeightFigure(grid, { limits, ...options } = {}) {
  const values = grid.epsilon.flat();
  const masks = new Set(grid.excluded.flat().filter((mask) => mask !== 0));
  if (masks.size === 0 && values.every((value) => value === null)) return noData();

  const [start, step] = [Date.parse(grid.start), 1000 * grid.step_s];
  const columns = grid.epsilon[0].map((_, column) => [start + column * step, start + (column + 1) * step]);
  const { rows, y } = heightAxis(grid.heights);
  const colours = colourScale(values, limits);
  const reasons = new Map([...masks].map((mask) => [mask, grid.reasons.filter((_, bit) => (mask >> bit) & 1)]));
  const shown = grid.reasons.filter((name) => [...reasons.values()].some(([first]) => first === name));
  const entries = shown.map((name) => ({ text: name, colour: reason(name).colour }));

  const colour = (column, row) => {
    const [value, why] = [grid.epsilon[row][column], reasons.get(grid.excluded[row][column])];
    return value !== null ? colourAt(colours.share(value)) : why && reason(why[0]).colour;
  };
  const describe = (column, row) => {
    const [value, why] = [grid.epsilon[row][column], reasons.get(grid.excluded[row][column])];
    const content = value !== null ? `ε = ${rate(value)}` : why ? explain(why) : "no data";
    return `${interval(...columns[column])}, ${metres(grid.heights[row])}: ${content}`;
  };
  const axes = { x: timeScale(start, Date.parse(grid.end)), y, colours, entries };
  return figure({
    title: `Dissipation rate, ${level(`${grid.site}/${grid.instrument}/${grid.method}`)}`,
    caption: `Geometric means over ${duration(step)}. Pale and grey cells are excluded, and white ones have no data.`,
    height: 380,
    draw: (pen, size) => frame(pen, size, axes, (area) => drawCells(pen, area, { columns, rows, colour, describe })),
    ...options,
  });
}
