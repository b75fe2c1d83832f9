// The view that summarises the state of the network.

import { csv, zip } from "../api.js";
import { best, selector } from "../catalogue.js";
import { choice, field } from "../controls.js";
import { downloadLinks, element, message } from "../dom.js";
import { healthCard } from "../figures/health.js";
import { networkTiles, siteCard } from "../figures/status.js";
import { timeHeightFigure } from "../figures/time-height.js";
import { link, periodOf } from "../state.js";

const SITES_PER_PAGE = 8;

async function siteWithPlot(site, list, get) {
  const linkTo = (instrument, { method, heights }) =>
    link({ view: heights.length > 1 ? "time-height" : "series", series: `${site.id}/${instrument.id}/${method}` });
  const filesOf = (instrument, status) => link({ view: "files", instrument: `${site.id}/${instrument.id}`, status });
  const card = siteCard(site, { now: Date.now(), linkTo, filesOf });
  const series = best(list.filter((one) => one.site === site.id));
  if (series) {
    const grid = await get("grid", { ...selector(series), ...periodOf({}, [series], "3d"), width: 450 });
    card.append(timeHeightFigure(grid, series, { height: series.heights.length > 1 ? 250 : 190 }));
  }
  return card;
}

export function overviewView({ state, network, list }) {
  const found = network.sites.filter(({ id }) => id.toLowerCase().includes((state.find ?? "").toLowerCase()));
  const pages = Array.from({ length: Math.ceil(found.length / SITES_PER_PAGE) }, (_, page) =>
    found.slice(page * SITES_PER_PAGE, (page + 1) * SITES_PER_PAGE),
  );
  const options = pages.map((sites, page) => [page + 1, `${sites[0].id} to ${sites.at(-1).id}`]);
  const waiting =
    "This page fills by itself once a whole window of data has been read. Each site below says what its instruments " +
    "lack so far.";
  return {
    controls: [
      (Boolean(state.find) || network.sites.length > SITES_PER_PAGE) &&
        field("Find a site", "find", { type: "search" }, state.find, { page: null }),
      pages.length > 1 && choice("Sites", "page", options, state.page),
    ],
    load: async (get) => [
      networkTiles(network, Date.now()),
      healthCard(network, (site) => link({ find: site })),
      list.length === 0 && message("No estimates yet", waiting),
      found.length === 0 && message("No site has such a name", "Empty the search field to see them all."),
      await Promise.all((pages[state.page - 1] ?? pages[0] ?? []).map((site) => siteWithPlot(site, list, get))),
      element(
        "div",
        { class: "heading" },
        downloadLinks({ "All results (zip of CSV and netCDF)": zip(), "These figures (CSV)": csv("sites") }),
      ),
    ],
  };
}
