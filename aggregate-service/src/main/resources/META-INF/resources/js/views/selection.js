// The selection that most views share: a series, one of its heights, and a period.

import { best, heightOf, levelName } from "../catalogue.js";
import { heightChoice, periodFields, seriesChoice } from "../controls.js";
import { periodOf, seriesNamed } from "../state.js";

/** With more estimates than this at a height, a plot shows their running mean. */
const MOST_ESTIMATES = 12_000;
const WINDOWS = {
  "30m": "running mean over 30 min",
  "1d": "running mean over a day",
  "15d": "running mean over 15 days",
};

export function select({ state, list }, usualSpan, usualHeight) {
  const series = state.series ? seriesNamed(list, state.series) : best(list);
  const height = heightOf(series, state.height ?? usualHeight);
  const period = periodOf(state, [series], usualSpan);
  return {
    series,
    height,
    period,
    seriesFields: [seriesChoice("Series", "series", list, series), heightChoice(series, height)],
    periodFields: periodFields(state, period, usualSpan),
  };
}

function windowsIn(series, period) {
  const [start, end] = [Date.parse(series.start), Date.parse(series.last_data)];
  const from = period.from ? Math.max(start, Date.parse(period.from)) : start;
  const to = period.to ? Math.min(end, Date.parse(period.to)) : end;
  return (series.windows * (to - from)) / (end - start);
}

/** Loads the data for seriesFigure, and also returns the API path and parameters that gave them. */
export async function loadSource(get, series, height, period, smoothing) {
  const name = levelName(series, height);
  const filter = { ...series.names, height, ...period };
  if (!smoothing && windowsIn(series, period) <= MOST_ESTIMATES) {
    return { name, rows: await get("epsilon", filter), request: ["epsilon", filter] };
  }
  const request = ["running-mean", { ...filter, window: smoothing ?? "30m" }];
  const window = smoothing
    ? (WINDOWS[smoothing] ?? `running mean over ${smoothing}`)
    : `${WINDOWS["30m"]}; a shorter period shows each estimate`;
  return { name, means: await get(...request), window, request };
}
