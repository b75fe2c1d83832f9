// A polar plot by wind direction. Its radius runs from the low end of a scale to the high end.

import { pointProbe } from "./curves.js";
import { viridis } from "./palette.js";
import { cross, fill, INK, stroke, write } from "./pen.js";

const COMPASS = ["N", "NE", "E", "SE", "S", "SW", "W", "NW"];
const RULES = "#cfd5dc";

/** Sectors are {from, to, value, low, high, mean, describe}, in degrees clockwise from north. */
export function drawRose(pen, size, scale, sectors) {
  const [cx, cy] = [size.width / 2, size.height / 2 - 8];
  const outer = Math.min(cx, cy) - 26;
  const at = (degrees, radius) => {
    const angle = (degrees * Math.PI) / 180;
    return [cx + radius * Math.sin(angle), cy - radius * Math.cos(angle)];
  };
  const arc = (from, to, radius, steps = 8) =>
    Array.from({ length: steps + 1 }, (_, step) => at(from + ((to - from) * step) / steps, radius));
  const radiusOf = (value) => outer * scale.share(value);
  const rings = scale
    .ticks(1.5 * outer)
    .filter(({ minor }) => !minor)
    .slice(1);

  for (const { value } of rings) stroke(pen, arc(0, 360, radiusOf(value), 120), RULES);
  COMPASS.forEach((name, index) => {
    stroke(pen, [[cx, cy], at(45 * index, outer)], RULES);
    write(pen, name, ...at(45 * index, outer + 15), { weight: index % 2 ? 400 : 700 });
  });
  const marks = sectors.map(({ from, to, value, low, high, mean, describe }) => {
    const middle = (from + to) / 2;
    fill(pen, [[cx, cy], ...arc(from + 1, to - 1, radiusOf(value))], viridis(scale.share(value)));
    stroke(pen, [at(middle, radiusOf(low)), at(middle, radiusOf(high))], INK, 1.3);
    for (const end of [low, high]) stroke(pen, arc(middle - 2.5, middle + 2.5, radiusOf(end)), INK, 1.3);
    if (mean != null) cross(pen, ...at(middle, radiusOf(mean)), INK);
    const [x, y] = at(middle, radiusOf(value));
    return { x, y, describe };
  });

  // The rings are labelled in the direction where the sectors are shortest.
  const reach = (degrees) =>
    sectors.find(({ from, to }) => (degrees - from + 360) % 360 < to - from)?.high ?? -Infinity;
  const clear = COMPASS.map((_, index) => 45 * index + 22.5).reduce((a, b) => (reach(b) < reach(a) ? b : a));
  for (const { value, text } of rings) {
    const [x, y] = at(clear, radiusOf(value));
    pen.fillStyle = "#ffffffd0";
    pen.fillRect(x - 17, y - 8, 34, 16);
    write(pen, text, x, y);
  }
  write(pen, scale.label, cx, size.height - 9, { size: 14, room: size.width });
  return pointProbe([marks]);
}
