// A time-height plot, with the series at one of its heights below.

import { csv, zip } from "../api.js";
import { hasHeights, mixingHeightOf, selector } from "../catalogue.js";
import { choice, field } from "../controls.js";
import { seriesFigure } from "../figures/series.js";
import { timeHeightFigure } from "../figures/time-height.js";
import { change, zoom } from "../state.js";
import { selectLimits } from "./limits.js";
import { loadMixingHeight, loadSource, select } from "./selection.js";

const MIXING_HEIGHT = [
  ["", "shown"],
  ["hidden", "hidden"],
];
const MIXING_HEIGHT_STEPS = 500;

export function timeHeightView(context) {
  const { state, catalogue } = context;
  const offered = catalogue.filter(hasHeights);
  const { series, height, period, seriesFields, periodFields } = select(context, "7d", { offered });
  const { limits, fields } = selectLimits(state, series.quantity, "Colours");
  const mixing = mixingHeightOf(catalogue, series);
  const filter = { ...series.names, ...period, max_height: state.top };
  return {
    site: series.site,
    tables: [series.table],
    controls: [
      seriesFields,
      periodFields,
      field("Top (m)", "top", { type: "number", min: 0, step: "any", placeholder: "all" }, state.top),
      fields,
      mixing && choice("Mixing height", "mixing", MIXING_HEIGHT, state.mixing),
    ],
    load: async (get) => {
      const [grid, source, mixingHeight] = await Promise.all([
        get("grid", { ...filter, ...selector(series), width: 1100 }),
        loadSource(get, series, height, period),
        mixing && state.mixing !== "hidden" ? loadMixingHeight(get, mixing, period, MIXING_HEIGHT_STEPS) : null,
      ]);
      const cells = timeHeightFigure(grid, series, {
        limits,
        mixingHeight,
        hint: "With Shift, click to choose its height. Drag to zoom.",
        downloads: { CSV: csv(series.table, filter), netCDF: zip(filter) },
        onHeight: (chosen) => change({ series: series.path, height: chosen }),
        onZoom: zoom,
      });
      if (cells.matches(".message")) return [cells];
      const options = { downloads: { CSV: csv(...source.request) }, onZoom: zoom };
      return [cells, seriesFigure([source], { from: grid.start, to: grid.end }, options)];
    },
  };
}
