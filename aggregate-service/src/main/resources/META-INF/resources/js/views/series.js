// The view of one or two series against time.

import { csv } from "../api.js";
import { heightOf } from "../catalogue.js";
import { choice, heightChoice, seriesChoice } from "../controls.js";
import { seriesFigure } from "../figures/series.js";
import { zoom } from "../state.js";
import { selectLimits } from "./limits.js";
import { loadSource, select, seriesNamed } from "./selection.js";

const SMOOTHING = [
  ["", "none"],
  ["30m", "30 min"],
  ["1d", "1 day"],
  ["15d", "15 days"],
];

export function seriesView(context) {
  const { state } = context;
  const { list, series, height, period, seriesFields, periodFields } = select(context, "7d");
  const other = state.with ? seriesNamed(context, list, state.with) : null;
  const otherHeight = other && heightOf(other, state.at ?? height);
  const levels = other
    ? [
        [series, height],
        [other, otherHeight],
      ]
    : [[series, height]];
  const { limits, fields } = selectLimits(state, series.quantity, "Axis");
  return {
    site: levels.map(([{ site }]) => site).join(),
    tables: levels.map(([{ table }]) => table),
    controls: [
      seriesFields,
      seriesChoice("With", "with", list, other, { optional: "no other", also: { at: null } }),
      other && heightChoice(other, otherHeight, "at"),
      choice("Running mean", "mean", SMOOTHING, state.mean),
      periodFields,
      fields,
    ],
    load: async (get) => {
      const sources = await Promise.all(levels.map((level) => loadSource(get, ...level, period, state.mean)));
      const files = sources.map(({ request }, index) => [index === 0 ? "CSV" : "CSV of the second", csv(...request)]);
      const options = {
        height: 460,
        limits,
        hint: "Drag to zoom.",
        downloads: Object.fromEntries(files),
        onZoom: zoom,
      };
      return [seriesFigure(sources, period, options)];
    },
  };
}
