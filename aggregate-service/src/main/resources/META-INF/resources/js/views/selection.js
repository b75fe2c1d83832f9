// The selection that most views share: a quantity, a series of it, one of its heights, and a period.

import { best, counterpart, hasHeights, heightOf, quantitiesOf, selector, seriesOf } from "../catalogue.js";
import { heightChoice, periodFields, quantityChoice, seriesChoice } from "../controls.js";
import { ChoiceError, periodOf } from "../state.js";

/** With more estimates than this at a height, a plot shows their running mean. */
const MOST_ESTIMATES = 12_000;
const WINDOWS = {
  "30m": "running mean over 30 min",
  "1d": "running mean over a day",
  "15d": "running mean over 15 days",
};

/**
 * The chosen quantity's `list` of series, and its `field`. `offered` are the series that the view can draw. If they lack
 * the quantity, which another view can have chosen, the first of theirs is taken.
 */
export function selectQuantity({ state, catalogue }, offered = catalogue) {
  if (state.quantity && seriesOf(catalogue, state.quantity).length === 0) {
    throw new ChoiceError(`No series of the network has the quantity '${state.quantity}'.`);
  }
  const quantities = quantitiesOf(offered);
  const { name } = quantities.find((one) => one.name === state.quantity) ?? quantities[0];
  return { list: seriesOf(offered, name), field: quantityChoice(quantities, name) };
}

/** The series that a path names. If that lacks the list's quantity, another of the same instrument stands in for it. */
export function seriesNamed({ catalogue }, list, path) {
  if (!catalogue.some((one) => one.path === path)) throw new ChoiceError(`The network has no series '${path}'.`);
  return list.find((one) => one.path === path) ?? counterpart(list, path);
}

export function select(context, usualSpan, { usualHeight, offered } = {}) {
  const { state } = context;
  const { list, field } = selectQuantity(context, offered);
  const series = state.series ? seriesNamed(context, list, state.series) : best(list);
  const height = heightOf(series, state.height ?? usualHeight);
  const period = periodOf(state, [series], usualSpan);
  return {
    list,
    series,
    height,
    period,
    seriesFields: [field, seriesChoice("Series", "series", list, series), heightChoice(series, height)],
    periodFields: periodFields(state, period, usualSpan),
  };
}

function windowsIn(series, period) {
  const [start, end] = [Date.parse(series.start), Date.parse(series.last_data)];
  const from = period.from ? Math.max(start, Date.parse(period.from)) : start;
  const to = period.to ? Math.min(end, Date.parse(period.to)) : end;
  return (series.windows * (to - from)) / (end - start);
}

/** Loads mixing heights in at most `width` steps, which keep bounds apart from values. */
export async function loadMixingHeight(get, series, period, width) {
  const filter = { ...series.names, ...period };
  const rows = await get("mixing-height/steps", { ...filter, width });
  return { series, height: null, rows, request: [series.table, filter] };
}

/** Loads a source for seriesFigure, with the API path and parameters of its CSV as `request`. */
export async function loadSource(get, series, height, period, smoothing) {
  if (!smoothing && !hasHeights(series)) return loadMixingHeight(get, series, period, 1100);
  if (!smoothing && windowsIn(series, period) <= MOST_ESTIMATES) {
    const request = [series.table, { ...series.names, height, ...period }];
    return { series, height, rows: await get(...request), request };
  }
  const request = ["running-mean", { ...selector(series), height, ...period, window: smoothing ?? "30m" }];
  const window = smoothing
    ? (WINDOWS[smoothing] ?? `running mean over ${smoothing}`)
    : `${WINDOWS["30m"]}; a shorter period shows each estimate`;
  return { series, height, means: await get(...request), window, request };
}
