// The series of ε in the API's answer to `sites`, and which of them to show when the user has not chosen.

const MIN_AVAILABILITY = 0.15;

/** The series of ε. Sites and instruments keep their order, and an instrument's recommended method comes first. */
export function seriesOf(network) {
  return network.sites.flatMap((site) =>
    site.instruments.flatMap((instrument) =>
      instrument.series
        .filter((series) => series.table === "epsilon")
        .map((series) => ({
          ...series,
          path: `${site.id}/${instrument.id}/${series.method}`,
          site: site.id,
          instrument: instrument.id,
          kind: instrument.kind,
          names: { site: site.id, instrument: instrument.id, method: series.method },
        })),
    ),
  );
}

/** The default series. It prefers a series with values, then probe-fit, then a profile to a single height. */
export function best(list) {
  const merit = (series) =>
    4 * (series.estimates > 0) + 2 * (series.method === "probe-fit") + (series.heights.length > 1);
  return list.reduce((chosen, series) => (merit(series) > merit(chosen) ? series : chosen), list[0]);
}

export function usableHeights(series) {
  const usable = series.heights.filter((_, index) => series.height_availability[index] >= MIN_AVAILABILITY);
  return usable.length > 0 ? usable : series.heights;
}

function nearest(heights, wanted) {
  return heights.reduce((a, b) => (Math.abs(b - wanted) < Math.abs(a - wanted) ? b : a), heights[0]);
}

/** The stored height nearest to the one asked for, or else the lowest usable one. */
export function heightOf(series, asked) {
  return asked == null ? usableHeights(series)[0] : nearest(series.heights, Number(asked));
}

export function levelName(series, height) {
  return height == null ? series.path : `${series.path}@${height}`;
}

/**
 * The default series to compare with. It prefers the same site and heights, another instrument, the same method, and a
 * sonic.
 */
export function partner(list, series) {
  const heights = usableHeights(series);
  const overlaps = (other) => usableHeights(other).some((h) => Math.abs(nearest(heights, h) - h) <= 0.1 * h);
  const merit = (other) =>
    32 * (other.estimates > 0) +
    16 * (other.site === series.site) +
    8 * overlaps(other) +
    4 * (other.instrument !== series.instrument) +
    2 * (other.method === series.method) +
    (other.kind === "level" ? 1.5 : other.kind === "sonic");
  const others = list.filter((other) => other !== series);
  return others.reduce((chosen, other) => (merit(other) > merit(chosen) ? other : chosen), others[0]);
}
