// Saves a figure as a PNG with its title, its caption and any label on the data, so that it can be shown alone.

import { element } from "../dom.js";
import { FAINT, font, write } from "./pen.js";

const DENSITY = 3;
const MARGIN = 16;
const LINE = 17;
let mark = "";

/** The label in the corner of every picture, for example that the data are simulated. */
export function markPictures(text) {
  mark = text;
}

function wrap(pen, text, width) {
  pen.font = font(12);
  const lines = [];
  for (const word of text.split(" ")) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && pen.measureText(longer).width <= width) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}

export function savePicture({ title, caption, draw }, size) {
  const canvas = element("canvas");
  const pen = canvas.getContext("2d");
  const lines = wrap(pen, caption, size.width);
  const top = MARGIN + 28;
  canvas.width = DENSITY * (size.width + 2 * MARGIN);
  canvas.height = DENSITY * (top + size.height + LINE * lines.length + MARGIN);
  pen.fillStyle = "#fff";
  pen.fillRect(0, 0, canvas.width, canvas.height);
  pen.scale(DENSITY, DENSITY);
  pen.translate(MARGIN, top);
  write(pen, title, 0, -20, { align: "left", size: 16, weight: 700, room: size.width - (mark ? 130 : 0) });
  write(pen, mark, size.width, -20, { align: "right", colour: "#a8420f", weight: 700 });
  lines.forEach((line, index) => {
    write(pen, line, 0, size.height + LINE * (index + 0.7), { align: "left", size: 12, colour: FAINT });
  });
  draw(pen, size);
  canvas.toBlob((blob) => {
    const href = URL.createObjectURL(blob);
    element("a", { href, download: `${title.replace(/[^\p{L}\p{N}]+/gu, "-")}.png` }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  });
}
