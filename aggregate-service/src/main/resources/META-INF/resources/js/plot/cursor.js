// Lets the user read the values in a plot with the pointer or the keyboard.
//
// A drawing gives a probe: its marks in `rows` of `columns(row)`, find(x, y) for the [column, row] at a pixel, and
// mark(column, row) for {x, y, text}. With a time axis it also has timeAt(x).

import { element } from "../dom.js";
import { MINUTE } from "../format.js";

const MOVES = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowDown: [0, -1],
  ArrowUp: [0, 1],
  Home: [-1e9, 0],
  End: [1e9, 0],
};
const LEAST_DRAG = 8;

const clamp = (index, length) => Math.max(0, Math.min(length - 1, index));

function attachDrag(canvas, probe, onZoom, onTap) {
  const selection = element("div", { class: "selection", hidden: true });
  canvas.after(selection);
  let start = null;
  const finish = () => {
    start = null;
    selection.hidden = true;
  };
  canvas.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    start = event.offsetX;
    canvas.setPointerCapture(event.pointerId);
  });
  canvas.addEventListener("pointermove", ({ offsetX }) => {
    if (start === null || !onZoom || Math.abs(offsetX - start) < LEAST_DRAG) return;
    selection.hidden = false;
    Object.assign(selection.style, { left: `${Math.min(start, offsetX)}px`, width: `${Math.abs(offsetX - start)}px` });
  });
  canvas.addEventListener("pointerup", ({ offsetX, pointerType }) => {
    if (!selection.hidden) {
      const [from, to] = [Math.min(start, offsetX), Math.max(start, offsetX)].map((x) => probe().timeAt(x) / MINUTE);
      onZoom(Math.floor(from) * MINUTE, (Math.floor(to) + 1) * MINUTE);
    } else if (start !== null && pointerType !== "touch") {
      onTap();
    }
    finish();
  });
  canvas.addEventListener("pointercancel", finish);
}

/** `probe()` returns the probe of the latest drawing. `onPick` gets the column and row of a click or of Enter. */
export function attachCursor(canvas, readout, probe, { onPick, onZoom }) {
  const ring = element("div", { class: "cursor", hidden: true });
  canvas.after(ring);
  let place = null;
  const moveTo = (next) => {
    place = next;
    const mark = place && probe().mark(...place);
    ring.hidden = !mark;
    readout.textContent = mark?.text ?? "";
    if (mark) Object.assign(ring.style, { left: `${mark.x}px`, top: `${mark.y}px` });
  };
  const pick = () => place && onPick?.(...place);
  for (const type of ["pointermove", "pointerdown"]) {
    canvas.addEventListener(type, (event) => moveTo(probe()?.find(event.offsetX, event.offsetY)));
  }
  // On a touch screen the pointer leaves when the finger is lifted, but the user still needs to read the value.
  canvas.addEventListener("pointerleave", (event) => event.pointerType !== "touch" && moveTo(null));
  canvas.addEventListener("blur", () => moveTo(null));
  canvas.addEventListener("keydown", (event) => {
    if (event.key === "Enter") pick();
    if (event.key === "Escape") moveTo(null);
    const move = MOVES[event.key];
    if (!move || event.altKey || event.metaKey || !probe()?.rows) return;
    event.preventDefault();
    const stride = place ? (event.shiftKey ? 10 : 1) : Number(event.key === "End");
    const row = clamp((place?.[1] ?? 0) + stride * move[1], probe().rows);
    moveTo([clamp((place?.[0] ?? 0) + stride * move[0], probe().columns(row)), row]);
  });
  attachDrag(canvas, probe, onZoom, pick);
}
