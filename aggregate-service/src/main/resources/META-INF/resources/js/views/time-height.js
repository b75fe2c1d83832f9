// A time-height plot, with the series at one of its heights below.

import { csv, zip } from "../api.js";
import { choice, field } from "../controls.js";
import { seriesFigure } from "../figures/series.js";
import { timeHeightFigure } from "../figures/time-height.js";
import { powerOfTen } from "../format.js";
import { change, zoom } from "../state.js";
import { loadSource, select } from "./selection.js";

const POWERS = [-8, -7, -6, -5, -4, -3, -2, -1, 0, 1];
const LIMITS = [["", "auto"], ...POWERS.map((power) => [power, powerOfTen(power)])];

export function timeHeightView(context) {
  const { state } = context;
  const { series, height, period, seriesFields, periodFields } = select(context, "7d");
  const limits = [state.low, state.high].map((power) => POWERS.find((known) => String(known) === power));
  const filter = { ...series.names, ...period, max_height: state.top };
  return {
    site: series.site,
    controls: [
      seriesFields,
      periodFields,
      field("Top (m)", "top", { type: "number", min: 0, step: "any", placeholder: "all" }, state.top),
      choice("Colours from", "low", LIMITS, state.low),
      choice("to", "high", LIMITS, state.high),
    ],
    load: async (get) => {
      const [grid, source] = await Promise.all([
        get("grid", { ...filter, width: 1100 }),
        loadSource(get, series, height, period),
      ]);
      const cells = timeHeightFigure(grid, {
        limits,
        hint: "Point at a cell to read it, click to choose its height, or drag to zoom.",
        downloads: { CSV: csv("epsilon", filter), netCDF: zip(filter) },
        onPick: (_, row) => change({ series: series.path, height: grid.heights[row] }),
        onZoom: zoom,
      });
      if (cells.matches(".message")) return [cells];
      const options = { downloads: { CSV: csv(...source.request) }, onZoom: zoom };
      return [cells, seriesFigure([source], { from: grid.start, to: grid.end }, options)];
    },
  };
}
