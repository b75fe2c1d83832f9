// The view that compares one instrument or method with another.

import { csv } from "../api.js";
import { best, heightOf, levelName, partner } from "../catalogue.js";
import { choice, heightChoice, seriesChoice } from "../controls.js";
import { message } from "../dom.js";
import { scatterFigure, statisticsTable } from "../figures/comparison.js";
import { seriesFigure } from "../figures/series.js";
import { zoom } from "../state.js";
import { loadSource, select, selectQuantity, seriesNamed } from "./selection.js";

const SMOOTHING = [
  ["", "none"],
  ["30m", "30 min"],
];

export function compareView(context) {
  const { state } = context;
  const { list } = selectQuantity(context);
  const first = state.series ? seriesNamed(context, list, state.series) : best(list);
  const reference = state.reference ? seriesNamed(context, list, state.reference) : (partner(list, first) ?? first);
  const { series, height, period, seriesFields, periodFields } = select(context, "all", {
    usualHeight: heightOf(reference, state.at),
  });
  const referenceHeight = heightOf(reference, state.at ?? height);
  const sides = [
    { series, height },
    { series: reference, height: referenceHeight },
  ];
  // Without its table, a quantity is looked up for each series on its own.
  const quantity = series.table === reference.table ? series.quantity.parameter : series.quantity.name;
  const pair = {
    reference: levelName(reference, referenceHeight),
    series: levelName(series, height),
    quantity,
    ...period,
  };
  const smoothing = state.mean ?? "raw";
  return {
    site: `${series.site},${reference.site}`,
    tables: [series.table, reference.table],
    controls: [
      seriesFields,
      seriesChoice("Reference", "reference", list, reference, { also: { at: null } }),
      heightChoice(reference, referenceHeight, "at"),
      choice("Running mean", "mean", SMOOTHING, state.mean),
      periodFields,
    ],
    load: async (get) => {
      if (pair.reference === pair.series) {
        return [
          message("A comparison needs two series", "Choose another instrument, method or height as the reference."),
        ];
      }
      const [statistics, points, ...sources] = await Promise.all([
        get("compare", pair),
        get("compare/points", { ...pair, smoothing }),
        ...sides.map((side) => loadSource(get, side.series, side.height, period, state.mean)),
      ]);
      const downloads = { CSV: csv("compare/points", { ...pair, smoothing, limit: 1_000_000 }) };
      return [
        scatterFigure(sides, points, statistics, { smoothing, downloads }),
        points.length > 0 && statisticsTable(series.quantity, statistics, { CSV: csv("compare", pair) }),
        seriesFigure(sources, period, { height: 320, hint: "Drag to zoom.", onZoom: zoom }),
      ];
    },
  };
}
