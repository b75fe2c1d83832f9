// report.html: the dashboard's figures, drawn from the API answers that are packed into the page.

import { seriesOf } from "./catalogue.js";
import { element, message, note, present } from "./dom.js";
import { diurnalMapFigure, profileFigure, quartileFigure, roseFigure } from "./figures/climatology.js";
import { scatterFigure, statisticsTable } from "./figures/comparison.js";
import { provenanceCard } from "./figures/provenance.js";
import { seriesFigure } from "./figures/series.js";
import { networkTiles, siteCard } from "./figures/status.js";
import { timeHeightFigure } from "./figures/time-height.js";
import { count, duration, level } from "./format.js";
import { showNetwork } from "./masthead.js";

async function unpack() {
  const bytes = Uint8Array.from(atob(document.getElementById("data").textContent), (letter) => letter.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).json();
}

function seriesCards({ path, name, grid, rows, means, window_s, diurnal, profile, rose }) {
  const many = grid.heights.length > 1;
  return [
    many && timeHeightFigure(grid),
    seriesFigure([{ name, rows, means, window: `mean over ${duration(1000 * window_s)}` }], {
      from: grid.start,
      to: grid.end,
    }),
    many
      ? diurnalMapFigure(diurnal, { subject: level(path), half: true })
      : quartileFigure("diurnal", diurnal, { subject: level(name), half: true }),
    many && profileFigure(profile, { subject: level(path), half: true }),
    roseFigure(rose, { subject: level(name), half: true }),
  ].filter((card) => card && !card.matches(".message"));
}

function cards({ network, series, comparisons, comparisons_possible, provenance }) {
  const all = seriesOf(network).length;
  const partial = series.length < all || comparisons.length < comparisons_possible;
  return [
    networkTiles(network),
    network.sites.map((site) => siteCard(site)),
    all === 0 && message("No estimates", "Each site above says why. files.csv has the outcome of each file."),
    partial &&
      note(
        `Plots follow for ${series.length} of ${count(all)} series and ${comparisons.length} of `,
        `${count(comparisons_possible)} comparisons. The tables beside this report hold them all.`,
      ),
    series.map((one) => [element("h2", {}, level(one.path)), seriesCards(one)]),
    comparisons.length > 0 && element("h2", {}, "Comparisons"),
    comparisons.map(({ statistics, points }) => [scatterFigure(points, statistics), statisticsTable(statistics)]),
    provenanceCard(provenance),
  ];
}

const data = await unpack();
document.title = `${data.network.name} · eddystream report`;
showNetwork(data.network);
document.getElementById("results").replaceChildren(...present(cards(data)));
