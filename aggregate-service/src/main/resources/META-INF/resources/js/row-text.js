// One row of a table of results, in words.

import { fixed } from "./format.js";
import { explain, explainWarnings } from "./vocabulary.js";

/** The columns that hold a quantity's standard error. */
const ERRORS = { w_variance: "w_variance_error", wind_speed: "speed_error" };

/** A height beyond every plot, in metres, to which a bracket without an upper end is drawn. */
const OPEN_END = 100_000;

/** The `low` and `high` ends of a row's band, its `kind` and its `text`. Null if the row has none. */
export function bandOf({ name, number }, row) {
  const [value, low, high, error] = [row[name], row[`${name}_low`], row[`${name}_high`], row[ERRORS[name]]];
  if (value === null) return null;
  if (name === "mixing_height") {
    const text = `${low === null ? "no lower end" : `from ${number(low)}`}, ${high === null ? "no upper end" : `to ${number(high)}`}`;
    return { low: low ?? 0, high: high ?? OPEN_END, kind: "bracket", text: `bracket: ${text}` };
  }
  if (low != null && high != null) return { low, high, kind: "interval", text: `${number(low)} to ${number(high)}` };
  return error == null
    ? null
    : { low: value - error, high: value + error, kind: "error", text: `standard error ${number(error)}` };
}

/** The limit of a mixing height that was not found, and whether the height is above it. Null for any other row. */
export function boundOf(row) {
  if (row.status === "above-range") return { value: row.mixing_height_low, above: true };
  return row.status === "below-first-gate" ? { value: row.mixing_height_high, above: false } : null;
}

function withoutValue(quantity, row) {
  const bound = boundOf(row);
  if (bound) {
    return `mixing height not found (${row.status}): it is ${bound.above ? "above" : "below"} ${quantity.text(bound.value)}`;
  }
  if (row.excluded.length === 0) return `no ${quantity.symbol}`;
  const limit = quantity.name === "epsilon" ? row.epsilon_upper_limit : null;
  return `${explain(row.excluded)}${limit === null ? "" : `; ε < ${quantity.text(limit)} with 95 % probability`}`;
}

function withValue(quantity, row) {
  const band = bandOf(quantity, row);
  return [
    `${quantity.symbol} = ${quantity.text(row[quantity.name])}${band ? ` (${band.text})` : ""}`,
    quantity.name === "edr" && row.edr_class && `class ${row.edr_class}, only indicative`,
    quantity.name === "epsilon" && row.anisotropy !== null && `anisotropy Γ = ${fixed(row.anisotropy, 1)}`,
    row.excluded.length > 0 && `otherwise ${explain(row.excluded)}`,
  ];
}

export function rowText(quantity, row) {
  const parts = row[quantity.name] === null ? [withoutValue(quantity, row)] : withValue(quantity, row);
  return [...parts, row.warnings.length > 0 && explainWarnings(row.warnings)].filter(Boolean).join("; ");
}
