// The series in the API's answer to `sites`, and which of them to show when the user has not chosen.

import { menuOrder, quantityOf } from "./quantities.js";

const MIN_AVAILABILITY = 0.15;
const RECOMMENDED = ["probe-fit", "variances"];

/**
 * A series for each quantity that each stored series fills. Sites and instruments keep their order, and an instrument's
 * recommended method comes first. `quantities` is the API's list of them.
 */
export function catalogueOf(network, quantities) {
  const known = quantities.map(quantityOf);
  const fills = (series, { table, name }) => table === series.table && series.quantities.includes(name);
  return network.sites.flatMap((site) =>
    site.instruments.flatMap((instrument) =>
      instrument.series.flatMap((series) =>
        known
          .filter((quantity) => fills(series, quantity))
          .map((quantity) => ({
            ...series,
            quantity,
            path: `${site.id}/${instrument.id}/${series.method}`,
            site: site.id,
            instrument: instrument.id,
            kind: instrument.kind,
            names: { site: site.id, instrument: instrument.id, method: series.method },
          })),
      ),
    ),
  );
}

/** The series of one quantity. A method that writes it to two tables is listed with the first. */
export function seriesOf(catalogue, name = "epsilon") {
  const byPath = new Map();
  for (const series of catalogue) {
    if (series.quantity.name === name && !byPath.has(series.path)) byPath.set(series.path, series);
  }
  return [...byPath.values()];
}

/** The quantities of these series, each name once, in the order of the menu. */
export function quantitiesOf(catalogue) {
  return [...new Map(catalogue.map(({ quantity }) => [quantity.name, quantity])).values()].sort(menuOrder);
}

/** The API's parameters that select a series and its quantity. */
export const selector = (series) => ({ ...series.names, quantity: series.quantity.parameter });

export const hasHeights = (series) => series.table !== "mixing-height";

/** The mixing heights of the same lidar, if it has any. */
export function mixingHeightOf(catalogue, { site, instrument }) {
  return seriesOf(catalogue, "mixing_height").find((one) => one.site === site && one.instrument === instrument);
}

/** 2 for a method that is there to give wind or fluxes, which others only repeat, and 1 for a recommended one. */
function standing({ table, method }) {
  return table === "wind" || table === "flux" ? 2 : Number(RECOMMENDED.includes(method));
}

const highest = (list, merit) => list.reduce((chosen, one) => (merit(one) > merit(chosen) ? one : chosen), list[0]);

/** The default series. It prefers a series with values, then a recommended method, then a profile to one height. */
export function best(list) {
  return highest(
    list,
    (series) =>
      8 * (series.estimates > 0) + 4 * (standing(series) > 0) + 2 * (series.heights.length > 1) + standing(series) / 2,
  );
}

/** The series of the list that stands in for one of another quantity: of the same instrument, or else the same site. */
export function counterpart(list, path) {
  const [site, instrument] = path.split("/");
  const local = list.filter((one) => one.site === site);
  return best(local.filter((one) => one.instrument === instrument)) ?? best(local) ?? best(list);
}

export function usableHeights(series) {
  const usable = series.heights.filter((_, index) => series.height_availability[index] >= MIN_AVAILABILITY);
  return usable.length > 0 ? usable : series.heights;
}

function nearest(heights, wanted) {
  return heights.reduce((a, b) => (Math.abs(b - wanted) < Math.abs(a - wanted) ? b : a), heights[0]);
}

/** The stored height nearest to the one asked for, or else the representative one. */
export function heightOf(series, asked) {
  if (asked != null) return nearest(series.heights, Number(asked));
  return series.representative_height ?? usableHeights(series)[0];
}

export function levelName(series, height) {
  return height == null ? series.path : `${series.path}@${height}`;
}

/**
 * The default series to compare with. It prefers the same site and heights, another instrument, the same method or else
 * a recommended one, and a sonic.
 */
export function partner(list, series) {
  const heights = usableHeights(series);
  const overlaps = (other) => usableHeights(other).some((h) => Math.abs(nearest(heights, h) - h) <= 0.1 * h);
  const merit = (other) =>
    32 * (other.estimates > 0) +
    16 * (other.site === series.site) +
    8 * overlaps(other) +
    4 * (other.instrument !== series.instrument) +
    2 * (other.method === series.method || standing(other) > 1) +
    (other.kind === "level" ? 1.5 : other.kind === "sonic") +
    standing(other) / 8;
  return highest(
    list.filter((other) => other !== series),
    merit,
  );
}
