// Lines with bands, and points.

import { dot, fill, stroke } from "./pen.js";

const REACH = 40;

/** The runs of points that are joined to each other. */
export function runsOf(points) {
  const runs = [];
  for (const point of points) {
    if (point.joined && runs.length > 0) runs.at(-1).push(point);
    else runs.push([point]);
  }
  return runs;
}

/**
 * Points are {at, value, low, high, joined, doubtful}, where `joined` continues the line from the point before and a
 * doubtful one is hollow. `place(at, value)` gives pixels. The colour is #rrggbb.
 */
export function drawCurve(pen, points, place, colour) {
  const sparse = points.length <= 150;
  const banded = points.map((point, index) => ({ ...point, joined: point.joined && points[index - 1]?.low != null }));
  for (const run of runsOf(banded.filter((point) => point.low != null))) {
    const lows = run.map((point) => place(point.at, point.low));
    const highs = run.map((point) => place(point.at, point.high));
    if (run.length > 1) fill(pen, [...lows, ...highs.reverse()], `${colour}38`);
    else stroke(pen, [...lows, ...highs], `${colour}60`, sparse ? 4 : 1.5);
  }
  for (const run of runsOf(points)) {
    stroke(
      pen,
      run.map((point) => place(point.at, point.value)),
      colour,
      sparse ? 2 : 1.3,
    );
    for (const point of run.filter(({ doubtful }) => sparse || run.length === 1 || doubtful)) {
      dot(pen, ...place(point.at, point.value), sparse ? 3 : 1.8, colour, point.doubtful);
    }
  }
}

/** A probe, which finds the value under the pointer, for lists of {x, y, describe, origins}; see cursor.js. */
export function pointProbe(lists, reach = REACH) {
  const groups = lists.filter((marks) => marks.length > 0);
  return {
    rows: groups.length,
    columns: (row) => groups[row].length,
    find: (x, y) => {
      let [least, found] = [reach, null];
      groups.forEach((marks, row) => {
        marks.forEach((mark, column) => {
          const distance = Math.hypot(mark.x - x, mark.y - y);
          if (distance < least) [least, found] = [distance, [column, row]];
        });
      });
      return found;
    },
    mark: (column, row) => ({ ...groups[row][column], text: groups[row][column].describe() }),
  };
}

/** The marks of a curve whose points have `describe`. */
export function marksOf(points, place) {
  return points.map(({ at, value, describe, origins }) => {
    const [x, y] = place(at, value);
    return { x, y, describe, origins };
  });
}
