// The view that compares the sites with each other.

import { csv } from "../api.js";
import { choice, field, periodFields } from "../controls.js";
import { message, note } from "../dom.js";
import { correlationFigure, correlationTable, ratioTable, spreadTable } from "../figures/network.js";
import { periodOf } from "../state.js";

export function networkView({ state, list }) {
  const period = periodOf(state, list, "all");
  const methods = [...new Set(list.map(({ method }) => method))].map((method) => [method, method]);
  const parameters = { method: state.method, height: state.near, site: state.sites, ...period };
  return {
    controls: [
      choice("Method", "method", [["", "recommended"], ...methods], state.method),
      field("Near height (m)", "near", { type: "number", step: "any", placeholder: "shared" }, state.near),
      field("Sites, with commas", "sites", { type: "text", placeholder: "all" }, state.sites),
      field("Ratio of these sites to the rest", "group", { type: "text", placeholder: "the first" }, state.group),
      periodFields(state, period, "all"),
    ],
    load: async (get) => {
      const [correlation, spread] = await Promise.all([
        get("network/correlation", parameters),
        get("network/spread", parameters),
      ]);
      if (correlation.length === 0) {
        const advice =
          "Two sites must have ε within 10 % of one height. Try another height or method, or compare any two series under Compare.";
        return [message("No two sites to set against each other", advice)];
      }
      const members = [...new Set(spread.map(({ series }) => series))];
      const siteOf = (name) => name.split("/")[0];
      const group = (state.group ?? siteOf(members[0])).split(",").map((site) => site.trim());
      const [a, b] = [true, false].map((inside) =>
        members.filter((name) => group.includes(siteOf(name)) === inside).join(),
      );
      const ratio = ["network/ratio", { a, b, ...period }];
      const downloads = { CSV: csv("network/correlation", parameters) };
      return [
        correlationFigure(correlation, { downloads }) ??
          note("A plot of correlation against separation needs the sites' positions, and estimates at the same times."),
        correlationTable(correlation, downloads),
        spreadTable(spread, { CSV: csv("network/spread", parameters) }),
        a && b
          ? ratioTable(await get(...ratio), a, b, { CSV: csv(...ratio) })
          : note("For a ratio, name some of the sites above, but not all."),
      ];
    },
  };
}
