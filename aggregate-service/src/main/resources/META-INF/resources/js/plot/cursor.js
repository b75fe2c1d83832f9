// Lets the user read the values in a plot with the pointer or the keyboard.
//
// A drawing gives a probe: its marks in `rows` of `columns(row)`, find(x, y) for the [column, row] at a pixel, and
// mark(column, row) for {x, y, text} and what explain/dialog.js describes. With a time axis it also has timeAt(x).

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

/** The probe of one drawing over another. The arrow keys reach the upper one's rows after those of the lower. */
export function layered(lower, upper) {
  return {
    rows: lower.rows + upper.rows,
    columns: (row) => (row < lower.rows ? lower.columns(row) : upper.columns(row - lower.rows)),
    find: (x, y) => {
      const place = upper.find(x, y);
      return place ? [place[0], lower.rows + place[1]] : lower.find(x, y);
    },
    mark: (column, row) => (row < lower.rows ? lower.mark(column, row) : upper.mark(column, row - lower.rows)),
  };
}

function attachDrag(canvas, probe, onZoom, onClick) {
  const selection = element("div", { class: "selection", hidden: true });
  canvas.after(selection);
  let start = null;
  let dragged = false;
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
  canvas.addEventListener("pointerup", ({ offsetX }) => {
    dragged = !selection.hidden;
    if (dragged) {
      const [from, to] = [Math.min(start, offsetX), Math.max(start, offsetX)].map((x) => probe().timeAt(x) / MINUTE);
      onZoom(Math.floor(from) * MINUTE, (Math.floor(to) + 1) * MINUTE);
    }
    finish();
  });
  canvas.addEventListener("pointercancel", finish);
  canvas.addEventListener("click", (event) => dragged || onClick(event));
}

/**
 * `probe()` returns the probe of the latest drawing. `onPick` gets the mark and the event of a click, a tap or Enter.
 * Returns a function that hides the cursor.
 */
export function attachCursor(canvas, readout, probe, { onPick, onZoom }) {
  const ring = element("div", { class: "cursor", hidden: true });
  canvas.after(ring);
  let place = null;
  const moveTo = (next) => {
    place = next;
    const mark = place && probe().mark(...place);
    ring.hidden = !mark;
    canvas.classList.toggle("pickable", Boolean(mark?.origins));
    readout.textContent = mark?.text ?? "";
    if (mark) Object.assign(ring.style, { left: `${mark.x}px`, top: `${mark.y}px` });
  };
  const pick = (event) => place && onPick(probe().mark(...place), event);
  for (const type of ["pointermove", "pointerdown"]) {
    canvas.addEventListener(type, (event) => moveTo(probe()?.find(event.offsetX, event.offsetY)));
  }
  // On a touch screen the pointer leaves when the finger is lifted, but the user still needs to read the value.
  canvas.addEventListener("pointerleave", (event) => event.pointerType !== "touch" && moveTo(null));
  // The place is kept while a dialog is open, so that the keys go on from there.
  canvas.addEventListener("blur", () => document.querySelector("dialog") || moveTo(null));
  canvas.addEventListener("keydown", (event) => {
    if (event.key === "Enter") {
      // The same key press would otherwise reach the button that gets the focus in the dialog.
      event.preventDefault();
      pick(event);
    }
    if (event.key === "Escape") moveTo(null);
    const move = MOVES[event.key];
    if (!move || event.altKey || event.metaKey || !probe()?.rows) return;
    event.preventDefault();
    const stride = place ? (event.shiftKey ? 10 : 1) : Number(event.key === "End");
    const row = clamp((place?.[1] ?? 0) + stride * move[1], probe().rows);
    moveTo([clamp((place?.[0] ?? 0) + stride * move[0], probe().columns(row)), row]);
  });
  attachDrag(canvas, probe, onZoom, pick);
  return () => moveTo(null);
}
