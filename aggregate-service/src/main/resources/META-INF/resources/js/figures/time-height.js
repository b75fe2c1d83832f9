// A quantity by time and height, from the API's grid.

import { message } from "../dom.js";
import { duration, interval, level, metres } from "../format.js";
import { frame } from "../plot/axes.js";
import { bands, drawCells } from "../plot/cells.js";
import { layered } from "../plot/cursor.js";
import { figure } from "../plot/figure.js";
import { linearScale, timeScale } from "../plot/scale.js";
import { colourScale } from "../plot/value-scale.js";
import { caution, valueText } from "../quantities.js";
import { explain, reason } from "../vocabulary.js";
import { mixingHeightLayer } from "./mixing-height.js";

export function noData() {
  return message("No data in this period", "Choose a longer period, or another series or height.");
}

/** The vertical extent of the row at each height, and the height axis. */
export function heightAxis(heights) {
  const rows = bands(heights.map((height) => height ?? 0));
  const marks = heights.length === 1 ? [[heights[0] ?? 0, String(heights[0] ?? "?")]] : null;
  return { rows, y: linearScale("Height (m above ground)", rows[0][0], rows.at(-1)[1], marks) };
}

/** `mixingHeight` is a source to draw over the cells; see trackOf. `onHeight` is called when the user chooses one. */
export function timeHeightFigure(grid, series, { limits, mixingHeight, onHeight, hint = "", ...options } = {}) {
  const { quantity } = series;
  const values = grid.values.flat();
  const masks = new Set(grid.excluded.flat().filter((mask) => mask !== 0));
  if (masks.size === 0 && values.every((value) => value === null)) return noData();

  const [start, step] = [Date.parse(grid.start), 1000 * grid.step_s];
  const columns = grid.values[0].map((_, column) => [start + column * step, start + (column + 1) * step]);
  const { rows, y } = heightAxis(grid.heights);
  const colours = colourScale(quantity, values, limits);
  const reasons = new Map([...masks].map((mask) => [mask, grid.reasons.filter((_, bit) => (mask >> bit) & 1)]));
  const shown = grid.reasons.filter((name) => [...reasons.values()].some(([first]) => first === name));
  const layer = mixingHeight && mixingHeightLayer(mixingHeight);
  const entries = [...(layer?.entries ?? []), ...shown.map((name) => ({ text: name, colour: reason(name).colour }))];

  const cellAt = (column, row) => [grid.values[row][column], reasons.get(grid.excluded[row][column])];
  const colour = (column, row) => {
    const [value, why] = cellAt(column, row);
    return value !== null ? colours.colour(value) : why && reason(why[0]).colour;
  };
  const mark = (column, row) => {
    const [value, why] = cellAt(column, row);
    const [[start, end], height] = [columns[column], grid.heights[row]];
    const content = value !== null ? `${quantity.symbol} = ${valueText(quantity, value)}` : why && explain(why);
    return {
      text: `${interval(start, end)}, ${metres(height)}: ${content ?? "no data"}`,
      origins: content && [{ series, height, start, end }],
      choice: onHeight && { text: `Plot the series at ${metres(height)}`, make: () => onHeight(height) },
    };
  };
  const axes = { x: timeScale(start, Date.parse(grid.end)), y, colours, entries };
  const content = (pen) => (area) => {
    const cells = drawCells(pen, area, { columns, rows, colour, mark });
    return layer ? layered(cells, layer.draw(pen, area)) : cells;
  };
  const means = `Each cell is the ${quantity.scale === "log" ? "geometric mean" : quantity.mean} over ${duration(step)}.`;
  return figure({
    title: `${quantity.title}, ${level(series.path)}`,
    caption: `${means} Pale and grey cells are excluded, and white ones have no data.${layer?.caption ?? ""}${caution(quantity)}`,
    hint: `Click a cell for its explanation. ${hint}`,
    height: 380,
    draw: (pen, size) => frame(pen, size, axes, content(pen)),
    ...options,
  });
}
