// report.html: the dashboard's figures, drawn from the API answers that are packed into the page.

import { catalogueOf, hasHeights, levelName, seriesOf } from "./catalogue.js";
import { element, message, note, present } from "./dom.js";
import { showCommand } from "./explain/command.js";
import {
  boundSharesFigure,
  diurnalMapFigure,
  profileFigure,
  quartileFigure,
  roseFigure,
} from "./figures/climatology.js";
import { heightsTable, scatterFigure, statisticsTable } from "./figures/comparison.js";
import { mastFigure, similarityFigures } from "./figures/mast.js";
import { provenanceCard } from "./figures/provenance.js";
import { seriesFigure } from "./figures/series.js";
import { networkTiles, siteCard } from "./figures/status.js";
import { timeHeightFigure } from "./figures/time-height.js";
import { count, duration, level } from "./format.js";
import { showNetwork } from "./masthead.js";
import { explainWith } from "./plot/figure.js";

async function unpack() {
  const bytes = Uint8Array.from(atob(document.getElementById("data").textContent), (letter) => letter.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).json();
}

const data = await unpack();
const catalogue = catalogueOf(data.network, data.quantities);

/** The series and height that a part of the data names. */
function sourceOf({ quantity, name }) {
  const [path, height] = name.split("@");
  const series = catalogue.find((one) => one.path === path && one.quantity.parameter === quantity);
  return { series, height: height ? Number(height) : null };
}

/** A title and its cards, without those that only say that they have nothing to show. */
function section(title, cards) {
  const shown = present(cards).filter((card) => card && !card.matches(".message"));
  return shown.length > 0 && [element("h2", {}, title), shown];
}

/** The plots of one quantity of a series, for which the data have a part. */
function seriesCards(part) {
  const { grid, rows, means, window_s, diurnal, profile, rose, mixing_height } = part;
  const source = { ...sourceOf(part), rows, means, window: `mean over ${duration(1000 * window_s)}` };
  const { series, height } = source;
  const { quantity } = series;
  const [whole, single] = [series.path, levelName(series, height)].map((name) => ({
    subject: level(name),
    half: true,
  }));
  const mixing = mixing_height && data.series.find(({ name }) => name === mixing_height);
  return [
    grid && timeHeightFigure(grid, series, { mixingHeight: mixing && { ...sourceOf(mixing), rows: mixing.rows } }),
    seriesFigure([source], grid ? { from: grid.start, to: grid.end } : {}),
    diurnal &&
      (grid ? diurnalMapFigure(quantity, diurnal, whole) : quartileFigure("diurnal", quantity, diurnal, single)),
    !hasHeights(series) && boundSharesFigure("diurnal", diurnal, single),
    profile && profileFigure(quantity, profile, whole),
    rose && roseFigure(quantity, rose, single),
  ];
}

function seriesSections() {
  const pathOf = ({ name }) => name.split("@")[0];
  return [...new Set(data.series.map(pathOf))].map((path) =>
    section(level(path), data.series.filter((part) => pathOf(part) === path).map(seriesCards)),
  );
}

function mastSection({ site, method, profile, similarity }) {
  const options = { subject: `${site} · ${method}` };
  const { quantity } = seriesOf(catalogue)[0];
  const [byHeight, byStability] = similarityFigures(similarity, options);
  const several = new Set(profile.map((row) => row.height_m)).size > 1;
  return section(`The mast of ${site}`, [
    several && [mastFigure(quantity, profile, [], options), byHeight],
    byStability,
  ]);
}

function comparisonCards({ series, reference, statistics, points }) {
  const sides = [series, reference].map(sourceOf);
  const { quantity } = sides[0].series;
  const shown = statistics.filter((row) => row.series === series.name && row.reference === reference.name);
  return [
    scatterFigure(sides, points, shown),
    points.length > 0 && statisticsTable(quantity, shown),
    heightsTable(quantity, statistics),
  ];
}

function omissions({ series, masts, comparisons, possible }) {
  const parts = [
    [series, possible.series, "series of a quantity"],
    [masts, possible.masts, "masts"],
    [comparisons, possible.comparisons, "comparisons"],
  ]
    .filter(([shown, all]) => shown.length < all)
    .map(([shown, all, noun]) => `${shown.length} of ${count(all)} ${noun}`);
  return (
    parts.length > 0 && note(`Plots follow for ${parts.join(" and ")}. The tables beside this report hold all results.`)
  );
}

/** Links to the titles of the sections. */
function contents(sections) {
  const links = sections
    .filter((node) => node.matches("h2"))
    .map((title, index) => {
      title.id = `section-${index + 1}`;
      return element("a", { href: `#${title.id}` }, title.textContent);
    });
  return links.length > 1 && element("nav", { class: "card contents", "aria-label": "Contents" }, links);
}

const sections = present([
  seriesSections(),
  data.masts.map(mastSection),
  section("Comparisons", data.comparisons.map(comparisonCards)),
]);
const cards = [
  networkTiles(data.network),
  data.network.sites.map((site) => siteCard(site)),
  seriesOf(catalogue).length === 0 &&
    message("No estimates", "Each site above says why. files.csv has the outcome of each file."),
  omissions(data),
  contents(sections),
  sections,
  provenanceCard(data.provenance),
];
document.title = `${data.network.name} · eddystream report`;
showNetwork(data.network);
explainWith(showCommand);
document.getElementById("results").replaceChildren(...present(cards));
