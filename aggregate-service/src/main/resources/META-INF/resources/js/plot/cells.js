// Draws a grid of coloured cells.

import { block } from "./pen.js";

/** Cell edges halfway between ascending centres. A step of more than three times the usual step becomes a gap. */
export function bands(centres) {
  const steps = centres.slice(1).map((centre, index) => centre - centres[index]);
  const usual = [...steps].sort((a, b) => a - b)[steps.length >> 1] ?? 2;
  const reach = (step) => (step === undefined || step > 3 * usual ? usual : step) / 2;
  return centres.map((centre, index) => [centre - reach(steps[index - 1]), centre + reach(steps[index])]);
}

/**
 * Columns and rows are [low, high] in the axes' units. `colour` and `mark` take a column and a row, and a cell without a
 * colour stays blank. Returns a probe, which finds the value under the pointer; see cursor.js.
 */
export function drawCells(pen, area, { columns, rows, colour, mark }) {
  const xs = columns.map((edges) => edges.map(area.x));
  const ys = rows.map((edges) => edges.map(area.y));
  ys.forEach(([y0, y1], row) => {
    xs.forEach(([x0, x1], column) => {
      const paint = colour(column, row);
      if (paint) block(pen, x0, y0, x1, y1, paint);
    });
  });
  const middle = ([a, b]) => (a + b) / 2;
  return {
    rows: rows.length,
    columns: () => columns.length,
    find: (x, y) => {
      const place = [xs.findIndex(([x0, x1]) => x >= x0 && x < x1), ys.findIndex(([y0, y1]) => y <= y0 && y > y1)];
      return place.includes(-1) ? null : place;
    },
    mark: (column, row) => ({ x: middle(xs[column]), y: middle(ys[row]), ...mark(column, row) }),
  };
}
