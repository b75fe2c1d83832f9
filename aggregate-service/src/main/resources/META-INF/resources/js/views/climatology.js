// The view of all climatologies of one series.

import { csv } from "../api.js";
import { levelName } from "../catalogue.js";
import { choice } from "../controls.js";
import { diurnalMapFigure, profileFigure, quartileFigure, roseFigure } from "../figures/climatology.js";
import { level } from "../format.js";
import { select } from "./selection.js";

const named = (...values) => [["", "all"], ...values.map((value) => [value, value])];
const CLOCKS = [
  ["", "UTC"],
  ["solar", "local solar time"],
];

export function climatologyView(context) {
  const { season, stability, clock } = context.state;
  const { series, height, period, seriesFields, periodFields } = select(context, "all");
  const everyHeight = { ...series.names, ...period, season, stability };
  const oneHeight = { ...everyHeight, height };
  const name = levelName(series, height);
  const subject = (what) => [level(what), season, stability].filter(Boolean).join(", ");
  const [whole, single] = [subject(series.path), subject(name)];
  const classes = stability ?? "all,unstable,stable";
  const curve = (kind) => (rows, options) => quartileFigure(kind, rows, options);
  const many = series.heights.length > 1;
  const figures = [
    many && ["diurnal", { ...everyHeight, clock }, diurnalMapFigure, whole],
    ["diurnal", { ...oneHeight, clock }, curve("diurnal"), single],
    many && ["profile", { ...everyHeight, stability: classes }, profileFigure, whole],
    // The relative profile has neither seasons nor classes.
    many &&
      !season &&
      !stability && ["relative", { ...series.names, ...period, reference: name }, profileFigure, whole],
    ["obukhov", oneHeight, curve("obukhov"), single],
    ["wind-speed", oneHeight, curve("wind-speed"), single],
    ["rose", oneHeight, roseFigure, single],
    ["monthly", oneHeight, curve("monthly"), single],
  ].filter(Boolean);
  return {
    site: series.site,
    controls: [
      seriesFields,
      choice("Season", "season", named("DJF", "MAM", "JJA", "SON"), season),
      choice("Stability", "stability", named("unstable", "neutral", "stable"), stability),
      choice("Clock", "clock", CLOCKS, clock),
      periodFields,
    ],
    load: (get) =>
      Promise.all(
        figures.map(async ([kind, parameters, draw, subject]) => {
          const request = [`climatology/${kind}`, parameters];
          return draw(await get(...request), { subject, half: true, height: 380, downloads: { CSV: csv(...request) } });
        }),
      ),
  };
}
