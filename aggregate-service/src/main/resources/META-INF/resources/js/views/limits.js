// The choice of the ends of a scale. A logarithmic one has powers of ten, `low` and `high`, and others `min` and `max`.

import { choice, field } from "../controls.js";
import { powerOfTen } from "../format.js";

const POWERS = [-8, -7, -6, -5, -4, -3, -2, -1, 0, 1, 2, 3, 4];
const OPTIONS = [["", "auto"], ...POWERS.map((power) => [power, powerOfTen(power)])];
const NUMBER = { type: "number", step: "any", placeholder: "auto" };

/** The `limits` that the address gives, and their `fields`. */
export function selectLimits(state, quantity, label) {
  if (quantity.scale === "angle") return { limits: [], fields: [] };
  if (quantity.scale === "log") {
    return {
      limits: [state.low, state.high].map((power) => POWERS.find((known) => String(known) === power)),
      fields: [choice(`${label} from`, "low", OPTIONS, state.low), choice("to", "high", OPTIONS, state.high)],
    };
  }
  return {
    limits: [state.min, state.max].map(Number).map((limit) => (Number.isFinite(limit) ? limit : undefined)),
    fields: [field(`${label} from`, "min", NUMBER, state.min), field("to", "max", NUMBER, state.max)],
  };
}
