// The view of all climatologies of one quantity of one series.

import { csv } from "../api.js";
import { hasHeights, levelName, selector } from "../catalogue.js";
import { choice, stabilityChoice, withAll } from "../controls.js";
import {
  boundSharesFigure,
  diurnalMapFigure,
  profileFigure,
  quartileFigure,
  roseFigure,
} from "../figures/climatology.js";
import { level } from "../format.js";
import { select } from "./selection.js";

const CLOCKS = [
  ["", "UTC"],
  ["solar", "local solar time"],
];

export function climatologyView(context) {
  const { season, stability, clock } = context.state;
  const { series, height, period, seriesFields, periodFields } = select(context, "all");
  const { quantity } = series;
  const everyHeight = { ...selector(series), ...period, season, stability };
  const oneHeight = { ...everyHeight, height };
  const name = levelName(series, height);
  const subject = (what) => [level(what), season, stability].filter(Boolean).join(", ");
  const [whole, single] = [subject(series.path), subject(name)];
  const classes = stability ?? "all,unstable,stable";
  const curve = (kind) => (_, rows, options) => [
    quartileFigure(kind, quantity, rows, options),
    !hasHeights(series) && kind !== "obukhov" && boundSharesFigure(kind, rows, options),
  ];
  const many = series.heights.length > 1;
  // The relative profile is of ε only, and has neither seasons nor classes.
  const relative = many && quantity.name === "epsilon" && !season && !stability;
  const byWind = hasHeights(series);
  const figures = [
    many && ["diurnal", { ...everyHeight, clock }, diurnalMapFigure, whole],
    ["diurnal", { ...oneHeight, clock }, curve("diurnal"), single],
    many && ["profile", { ...everyHeight, stability: classes }, profileFigure, whole],
    relative && ["relative", { ...series.names, ...period, reference: name }, profileFigure, whole],
    ["monthly", oneHeight, curve("monthly"), single],
    ["obukhov", oneHeight, curve("obukhov"), single],
    byWind && quantity.name !== "wind_speed" && ["wind-speed", oneHeight, curve("wind-speed"), single],
    byWind && quantity.scale !== "angle" && ["rose", oneHeight, roseFigure, single],
  ].filter(Boolean);
  return {
    site: series.site,
    tables: [series.table],
    controls: [
      seriesFields,
      choice("Season", "season", withAll("DJF", "MAM", "JJA", "SON"), season),
      stabilityChoice(context.state),
      choice("Clock", "clock", CLOCKS, clock),
      periodFields,
    ],
    load: (get) =>
      Promise.all(
        figures.map(async ([kind, parameters, draw, subject]) => {
          const request = [`climatology/${kind}`, parameters];
          const options = { subject, half: true, height: 380, downloads: { CSV: csv(...request) } };
          return draw(quantity, await get(...request), options);
        }),
      ),
  };
}
