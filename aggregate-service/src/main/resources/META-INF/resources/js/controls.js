// The input fields above a view. Each field writes its value to the URL.

import { hasHeights } from "./catalogue.js";
import { element } from "./dom.js";
import { level, metres, minute, percent } from "./format.js";
import { change, SPANS } from "./state.js";

function labelled(label, field) {
  return element("label", {}, label, field);
}

/** Options are [value, text], or [title, options] for a group. `also` holds other choices that this one resets. */
export function choice(label, key, options, chosen, also = {}) {
  const option = ([value, text]) =>
    Array.isArray(text)
      ? element("optgroup", { label: value }, text.map(option))
      : element("option", { value, selected: String(value) === String(chosen ?? "") }, text);
  const select = element(
    "select",
    { id: key, change: () => change({ ...also, [key]: select.value }) },
    options.map(option),
  );
  return labelled(label, select);
}

export function field(label, key, attributes, value, also = {}) {
  const input = element("input", {
    id: key,
    value,
    ...attributes,
    change: () => change({ ...also, [key]: input.value }),
  });
  return labelled(label, input);
}

export function seriesChoice(label, key, list, chosen, { optional, also } = {}) {
  const options = list.map((series) => [series.path, level(series.path)]);
  return choice(label, key, optional ? [["", optional], ...options] : options, chosen?.path, also);
}

/** The ends of a scale belong to one quantity, so they are reset. */
export function quantityChoice(quantities, chosen) {
  const groups = [...new Set(quantities.map(({ group }) => group))].map((title) => [
    title,
    quantities.filter(({ group }) => group === title).map(({ name, menu }) => [name, menu]),
  ]);
  return choice("Quantity", "quantity", groups, chosen, { low: null, high: null, min: null, max: null });
}

export const withAll = (...values) => [["", "all"], ...values.map((value) => [value, value])];

export function stabilityChoice(state) {
  return choice("Stability", "stability", withAll("unstable", "neutral", "stable"), state.stability);
}

/** Null for a series without heights. */
export function heightChoice(series, chosen, key = "height") {
  if (!hasHeights(series)) return null;
  const options = series.heights.map((height, index) => [
    height ?? "",
    `${metres(height)} (${percent(series.height_availability[index])})`,
  ]);
  return choice("Height (availability)", key, options, chosen);
}

function timeField(label, key, period) {
  const attributes = { class: "time", type: "text", placeholder: "YYYY-MM-DD hh:mm" };
  return field(label, key, attributes, period[key] && minute(period[key]), { ...period, span: null });
}

export function periodFields(state, period, usualSpan) {
  const custom = Boolean(state.from || state.to);
  const spans = [...SPANS].map(([value, [text]]) => [value, text]);
  const options = custom ? [["", "Chosen times"], ...spans] : spans;
  return [
    choice("Period", "span", options, custom ? "" : (state.span ?? usualSpan), { from: null, to: null }),
    timeField("From (UTC)", "from", period),
    timeField("To (UTC)", "to", period),
  ];
}
