// The mixing height, as it is drawn over the cells of a time-height plot.

import { drawBounds } from "../plot/bounds.js";
import { marksOf, pointProbe, runsOf } from "../plot/curves.js";
import { dot, INK, segment, stroke } from "../plot/pen.js";
import { boundEntries, trackOf } from "./track.js";

/** The distance in pixels within which the pointer reads the mixing height, and not the cell under it. */
const REACH = 7;
const WHITE = "#ffffff";

/** White with a dark outline, which shows on every colour. */
function drawFound(pen, points, place) {
  for (const { at, low, high } of points.filter((point) => point.low != null)) {
    segment(pen, place(at, low), place(at, high), `${WHITE}b0`, 1.5);
  }
  const runs = runsOf(points).map((run) => run.map(({ at, value }) => place(at, value)));
  for (const [colour, width] of [
    [INK, 4],
    [WHITE, 2],
  ]) {
    for (const run of runs) {
      if (run.length > 1) stroke(pen, run, colour, width);
      else dot(pen, ...run[0], width / 2 + 1, colour);
    }
  }
}

/** The legend's `entries`, the `caption`, and `draw(pen, area)`, which gives a probe. For the source, see trackOf. */
export function mixingHeightLayer(source) {
  const track = trackOf(source);
  const { kept, bounds } = track;
  const sentences = [
    kept.length > 0 && " The white line is the mixing height, and its whiskers are the bracket.",
    bounds.length > 0 && " Triangles are bounds on the mixing height, not values.",
    source.rows.some((row) => row.windows > 1) && " Each step of time shows its median window of each status.",
  ];
  return {
    entries: [...(kept.length > 0 ? [{ text: "mixing height", sign: "═" }] : []), ...boundEntries([track])],
    caption: sentences.filter(Boolean).join(""),
    draw: (pen, area) => {
      const place = (time, height) => [area.x(time), area.y(height)];
      drawBounds(pen, area, bounds, INK);
      drawFound(pen, kept, place);
      const marks = marksOf(
        [...kept, ...bounds].sort((a, b) => a.at - b.at),
        place,
      );
      return pointProbe([marks.filter(({ y }) => y >= area.top - 1 && y <= area.bottom + 1)], REACH);
    },
  };
}
