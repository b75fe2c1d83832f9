// Strokes and text on a canvas, in CSS pixels.

export const INK = "#1c2530";
export const FAINT = "#566270";
export const GRID = "#e6e9ed";

export function font(size = 13, weight = 400) {
  return `${weight} ${size}px system-ui, "Liberation Sans", sans-serif`;
}

/** Draws text. `upright` rotates it to read from the bottom up, and `room` is the width that it must fit. */
export function write(pen, text, x, y, { align = "center", colour = INK, size, weight, upright, room } = {}) {
  pen.save();
  pen.translate(x, y);
  if (upright) pen.rotate(-Math.PI / 2);
  Object.assign(pen, { font: font(size, weight), fillStyle: colour, textAlign: align, textBaseline: "middle" });
  pen.fillText(text, 0, 0, room);
  pen.restore();
}

function trace(pen, points) {
  pen.beginPath();
  for (const [x, y] of points) pen.lineTo(x, y);
}

export function stroke(pen, points, colour, width = 1, dashes = []) {
  pen.save();
  Object.assign(pen, { strokeStyle: colour, lineWidth: width, lineJoin: "round" });
  pen.setLineDash(dashes);
  trace(pen, points);
  pen.stroke();
  pen.restore();
}

export function segment(pen, from, to, colour, width, dashes) {
  stroke(pen, [from, to], colour, width, dashes);
}

export function fill(pen, points, colour) {
  pen.fillStyle = colour;
  trace(pen, points);
  pen.fill();
}

export function dot(pen, x, y, radius, colour, hollow = false) {
  pen.beginPath();
  pen.arc(x, y, radius, 0, 2 * Math.PI);
  Object.assign(pen, { fillStyle: hollow ? "#fff" : colour, strokeStyle: colour, lineWidth: 1 });
  pen.fill();
  if (hollow) pen.stroke();
}

export function cross(pen, x, y, colour) {
  for (const side of [-3.5, 3.5]) segment(pen, [x - 3.5, y - side], [x + 3.5, y + side], colour, 1.4);
}

/** Fills a rectangle. Its edges fall on whole device pixels, so that no gap shows between neighbours. */
export function block(pen, x0, y0, x1, y1, colour) {
  const density = pen.getTransform().a;
  const snap = (place) => Math.round(place * density) / density;
  const [left, top] = [snap(Math.min(x0, x1)), snap(Math.min(y0, y1))];
  const size = (from, to) => Math.max(1 / density, snap(to) - from);
  pen.fillStyle = colour;
  pen.fillRect(left, top, size(left, Math.max(x0, x1)), size(top, Math.max(y0, y1)));
}
