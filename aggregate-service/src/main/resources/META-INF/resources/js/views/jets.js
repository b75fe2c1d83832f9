// The view of low-level jets at night, with ε before and during each.

import { csv } from "../api.js";
import { choice, field, periodFields } from "../controls.js";
import { element, message, tableCard } from "../dom.js";
import { EPSILON_UNIT, fixed, HOUR, interval, iso, scientific } from "../format.js";
import { link, periodOf } from "../state.js";

const MOST_ROWS = 500;
const AROUND = 3 * HOUR;

function timeLink({ site, instrument, method, start, end }) {
  if (method === null) return interval(start, end);
  const around = { from: iso(Date.parse(start) - AROUND), to: iso(Date.parse(end) + AROUND) };
  const href = link({ view: "time-height", series: `${site}/${instrument}/${method}`, ...around });
  return element("a", { href }, interval(start, end));
}

const COLUMNS = [
  ["Time", timeLink],
  ["Lidar", (jet) => `${jet.site} · ${jet.instrument}`],
  ["Nose (m)", (jet) => fixed(jet.height_m, 0), "number"],
  ["Speed (m s⁻¹)", (jet) => fixed(jet.wind_speed, 1), "number"],
  ["From (°)", (jet) => fixed(jet.wind_direction, 0), "number"],
  ["Method", (jet) => jet.method ?? "none"],
  [`ε before (${EPSILON_UNIT})`, (jet) => scientific(jet.epsilon_before), "number"],
  [`ε during (${EPSILON_UNIT})`, (jet) => scientific(jet.epsilon_during), "number"],
  ["Ratio", (jet) => fixed(jet.ratio, 1), "number"],
];

export function jetsView({ state, network, list }) {
  const period = periodOf(state, list, "all");
  const parameters = { site: state.site, min_drop: state.drop, ...period };
  return {
    site: state.site,
    controls: [
      choice("Site", "site", [["", "all"], ...network.sites.map(({ id }) => [id, id])], state.site),
      field("Least drop (m s⁻¹)", "drop", { type: "number", min: 0, step: "any", placeholder: 2 }, state.drop),
      periodFields(state, period, "all"),
    ],
    load: async (get) => {
      const jets = await get("jets", parameters);
      if (jets.length === 0) {
        const advice =
          "Finding one needs the site's position, and a lidar whose wind reaches above the nose. Try a longer period or a smaller drop.";
        return [message("No jets in this period", advice)];
      }
      const latest = jets.sort((a, b) => Date.parse(b.start) - Date.parse(a.start)).slice(0, MOST_ROWS);
      const caption =
        "A wind maximum aloft at night. ε is the median up to the nose, in the hour before the jet and while it lasts." +
        (jets.length > MOST_ROWS ? ` These are the latest ${MOST_ROWS} rows; the CSV has all.` : "");
      return [
        tableCard({ title: "Low-level jets", caption, downloads: { CSV: csv("jets", parameters) } }, COLUMNS, latest),
      ];
    },
  };
}
