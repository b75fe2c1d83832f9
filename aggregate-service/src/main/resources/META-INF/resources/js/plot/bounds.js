// Marks for a value that is known only to lie above or below a limit.

import { fill, segment, stroke } from "./pen.js";

const SIZE = 4.5;
const LEAST_GAP = 2 * SIZE + 2;

/**
 * Bounds are {start, end, value, above}, in order of time. Each is a bar at its limit, with a hollow triangle on the side
 * where the true value lies. Where triangles would overlap, only some are drawn.
 */
export function drawBounds(pen, area, bounds, colour) {
  const lastTriangle = new Map();
  for (const { start, end, value, above } of bounds) {
    const [x0, x1, y] = [area.x(start), area.x(end), area.y(value)];
    const x = (x0 + x1) / 2;
    segment(pen, [x0, y], [Math.max(x1, x0 + 1), y], colour, 1);
    if (x - (lastTriangle.get(above) ?? -Infinity) < LEAST_GAP) continue;
    lastTriangle.set(above, x);
    // At the plot's edge the triangle is moved inside, so that it is not cut off.
    const base = above ? Math.max(y, area.top + 2 * SIZE + 1) : Math.min(y, area.bottom - 2 * SIZE - 1);
    const corners = [
      [x - SIZE, base],
      [x + SIZE, base],
      [x, base + (above ? -2 : 2) * SIZE],
      [x - SIZE, base],
    ];
    fill(pen, corners, "#fff");
    stroke(pen, corners, colour, 1.2);
  }
}
