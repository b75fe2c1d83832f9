// A card that holds a drawing. The drawing is resized with the card.

import { downloadLinks, element, heading, note } from "../dom.js";
import { attachCursor } from "./cursor.js";
import { savePicture } from "./picture.js";

let explainMark;

/** Sets the function that is given the mark of a value that the user picks; see explain/dialog.js. */
export function explainWith(action) {
  explainMark = action;
}

function onPick(mark, { shiftKey }) {
  if (mark.choice && (shiftKey || !mark.origins)) mark.choice.make();
  else if (mark.origins) explainMark(mark);
}

/**
 * `draw(pen, {width, height})` paints in CSS pixels and gives a probe; see cursor.js. `hint` says how to use the figure,
 * and so stays out of a saved picture. A `square` figure is no higher than a narrow screen is wide.
 */
export function figure({ title, caption, hint, height = 340, square, half, downloads, draw, onZoom }) {
  const label = `${title}. The arrow keys read its values.`;
  const canvas = element("canvas", { tabindex: 0, role: "application", "aria-label": label });
  canvas.style.height = square ? `min(${height}px, 90vw)` : `${height}px`;
  const plot = element("div", { class: "plot" }, canvas);
  const readout = element("p", { class: "readout", "aria-live": "polite" });
  const size = { width: 0, height };
  let probe;
  const hideCursor = attachCursor(canvas, readout, () => probe, { onPick, onZoom });

  const observer = new ResizeObserver(() => {
    if (!plot.isConnected && size.width > 0) observer.disconnect();
    if (plot.clientWidth === 0 || plot.clientWidth === size.width) return;
    hideCursor();
    size.width = plot.clientWidth;
    size.height = canvas.clientHeight;
    canvas.width = Math.round(size.width * devicePixelRatio);
    canvas.height = Math.round(size.height * devicePixelRatio);
    const pen = canvas.getContext("2d");
    pen.scale(devicePixelRatio, devicePixelRatio);
    probe = draw(pen, size);
  });
  observer.observe(plot);

  const save = () => savePicture({ title, caption, draw }, { width: Math.max(640, size.width), height });
  const button = element(
    "button",
    { class: "action", type: "button", "aria-label": `Save ${title} as PNG`, click: save },
    "PNG",
  );
  return element(
    "figure",
    { class: half ? "card half" : "card" },
    heading(title, downloadLinks(downloads), button),
    note(caption, hint && ` ${hint}`),
    plot,
    readout,
  );
}
