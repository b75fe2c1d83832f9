// What the figures of medians and quartiles share. A bin is a row of one of the API's climatologies.

import { message } from "../dom.js";
import { counted, percent } from "../format.js";
import { extent } from "../plot/scale.js";
import { valueText } from "../quantities.js";

export function empty(title, half, advice = "") {
  const general =
    "Try a longer period, all seasons and classes, or another height; one with under 15 % availability is left out.";
  const card = message(`${title}: no estimates`, `${advice} ${general}`);
  card.classList.toggle("half", Boolean(half));
  return card;
}

/** The values that a scale must cover. */
export const spreadOf = (rows) => rows.flatMap((row) => [row.q1, row.q3, row.median, row.mean ?? null]);

/** The value and band of a bin's point. Directions whose quartiles lie on both sides of north get no band. */
export function quartilesOf(quantity, { q1, median, q3 }) {
  const passesNorth = quantity.scale === "angle" && !(q1 <= median && median <= q3);
  return { value: median, low: passesNorth ? null : q1, high: q3 };
}

export function binText(quantity, row) {
  const { number } = quantity;
  const parts = [
    row.median === null ? "no value" : `median ${valueText(quantity, row.median)}`,
    row.q1 !== null && `quartiles ${number(row.q1)} and ${number(row.q3)}`,
    row.mean != null && `mean ${number(row.mean)}`,
    counted(row.count, "estimate"),
    row.above_range_share != null
      ? `${percent(row.above_range_share)} of windows above-range and ${percent(row.below_first_gate_share)} below-first-gate`
      : row.noise_share != null && `${percent(row.noise_share)} of windows excluded as noise`,
  ];
  return parts.filter(Boolean).join(", ");
}

/** The sentences on the windows that the bins leave out, as noise or as bounds, with the largest share of each. */
export function omissions(rows) {
  const sentence = (column, text) => {
    const most = extent(rows.map((row) => row[column] ?? 0))[1];
    return most > 0 ? ` Up to ${most < 0.01 ? "1 %" : percent(most)} of a bin's windows were ${text}.` : "";
  };
  return (
    sentence("noise_share", "excluded as noise, which raises its median") +
    sentence("above_range_share", "above-range, which lowers its median") +
    sentence("below_first_gate_share", "below-first-gate, which raises its median")
  );
}
