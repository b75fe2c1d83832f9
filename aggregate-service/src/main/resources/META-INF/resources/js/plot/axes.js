// The frame of a plot: its axes, legend and colour bar.

import { block, font, GRID, INK, segment, write } from "./pen.js";

const LEGEND_LINE = 20;

/** Draws legend entries of {text, colour} or {text, sign} in lines from the top, and returns the height that they use. */
function legend(pen, entries, left, right) {
  let [x, y] = [left, 0];
  pen.font = font();
  for (const { text, colour, sign } of entries) {
    const width = 17 + pen.measureText(text).width;
    if (x > left && x + width > right) [x, y] = [left, y + LEGEND_LINE];
    if (sign) write(pen, sign, x + 6, y + 10.5);
    else block(pen, x, y + 4, x + 12, y + 16, colour);
    write(pen, text, x + 17, y + 10.5, { align: "left", room: right - x - 17 });
    x += width + 16;
  }
  return entries.length > 0 ? y + LEGEND_LINE : 0;
}

function colourBar(pen, scale, { right, top, bottom }) {
  const [x0, x1] = [right + 12, right + 26];
  for (let y = top; y < bottom; y++) {
    block(pen, x0, y, x1, y + 1, scale.palette((bottom - y) / (bottom - top)));
  }
  for (const { value, text, minor } of scale.ticks(bottom - top)) {
    const y = bottom - scale.share(value) * (bottom - top);
    segment(pen, [x1, y], [x1 + (minor ? 2 : 5), y], INK);
    if (!minor) write(pen, text, x1 + 7, y, { align: "left" });
  }
  write(pen, scale.label, x1 + 55, (top + bottom) / 2, { upright: true, size: 14, room: bottom - top });
}

const crisp = (place) => Math.round(place) + 0.5;

function drawAxes(pen, area, xScale, yScale, grid) {
  const { left, right, top, bottom } = area;
  for (const { value, text, minor } of xScale.ticks(right - left)) {
    const x = crisp(area.x(value));
    if (grid && !minor) segment(pen, [x, top], [x, bottom], GRID);
    segment(pen, [x, bottom], [x, bottom + (minor ? 3 : 6)], INK);
    if (!minor) write(pen, text, x, bottom + 16);
  }
  for (const { value, text, minor } of yScale.ticks(bottom - top)) {
    const y = crisp(area.y(value));
    if (grid && !minor) segment(pen, [left, y], [right, y], GRID);
    segment(pen, [left - (minor ? 2 : 5), y], [left, y], INK);
    if (!minor) write(pen, text, left - 8, y, { align: "right" });
  }
  write(pen, xScale.label, (left + right) / 2, bottom + 36, { size: 14, room: right - left + 40 });
  write(pen, yScale.label, left - 54, (top + bottom) / 2, { upright: true, size: 14, room: bottom - top + 20 });
}

/**
 * Draws a frame, and calls `content(area)` clipped to its inside. The area has the edges, and x(value) and y(value).
 * `aligned` leaves space for a colour bar, so that the plot lines up with a plot that has one.
 */
export function frame(pen, size, { x, y, colours, entries = [], square, aligned }, content) {
  let left = 64;
  let right = size.width - (colours || (aligned && size.width > 600) ? 90 : 24);
  const top = legend(pen, entries, size.width > 600 ? left : 0, size.width) + 10;
  let bottom = size.height - 48;
  if (square) {
    const side = Math.min(right - left, bottom - top);
    left += Math.floor((right - left - side) / 2);
    [right, bottom] = [left + side, top + side];
  }
  const area = {
    left,
    right,
    top,
    bottom,
    x: (value) => left + x.share(value) * (right - left),
    y: (value) => bottom - y.share(value) * (bottom - top),
    timeAt: x.valueAt && ((pixel) => x.valueAt(Math.max(0, Math.min(1, (pixel - left) / (right - left))))),
  };
  drawAxes(pen, area, x, y, !colours);
  if (colours) colourBar(pen, colours, area);
  pen.save();
  pen.beginPath();
  pen.rect(left, top, right - left, bottom - top);
  pen.clip();
  const probe = content(area);
  pen.restore();
  Object.assign(pen, { strokeStyle: INK, lineWidth: 1 });
  pen.strokeRect(left + 0.5, top + 0.5, right - left, bottom - top);
  return { ...probe, timeAt: area.timeAt };
}
