// The scale of a quantity's values, for an axis or for colours. It is logarithmic, linear, signed or an angle.

import { cyclic, diverging, viridis } from "./palette.js";
import { decades, linearScale, logScale, roundStep, trimmedExtent } from "./scale.js";

const COMPASS = [0, 90, 180, 270, 360].map((degrees) => [degrees, `${degrees}`]);

/** Round ends that cover a range. Positive values that come near zero get an axis from zero. */
function roundEnds([least, most]) {
  if (!(least <= most)) return [0, 1];
  const low = least > 0 && least < most / 2 ? 0 : least;
  const step = roundStep((most - low || Math.abs(most) || 1) / 10);
  const end = step * Math.ceil(most / step);
  return [Math.min(step * Math.floor(low / step), end - step), end];
}

/** The user's ends where they are given, and else the usual ones. The high end stays above the low one. */
function withLimits([low, high], limits, gap) {
  const from = limits[0] ?? (limits[1] <= low ? limits[1] - gap : low);
  const to = limits[1] ?? high;
  return [from, to > from ? to : from + gap];
}

function axisOf(kind, label, values, { trim, limits, centred }) {
  if (kind === "angle") return linearScale(label, 0, 360, COMPASS);
  if (kind === "log") return logScale(label, withLimits(decades(values, trim), limits, 1));
  const range = trimmedExtent(values, trim);
  const reach = Math.max(-range[0], range[1], 0);
  const signed = centred ? [-reach, reach] : [Math.min(0, range[0]), Math.max(0, range[1])];
  const usual = roundEnds(kind === "signed" ? signed : range);
  return linearScale(label, ...withLimits(usual, limits, usual[1] - usual[0]));
}

/** An axis that covers the values. Either of `limits` may be missing; on a logarithmic scale they are powers of ten. */
export function valueScale(quantity, values, { label = quantity.axis, limits = [] } = {}) {
  return axisOf(quantity.scale, label, values, { trim: 0, limits });
}

/** A colour bar for the middle 98 % of the values, with `colour(value)`. A signed quantity is darkest at zero. */
export function colourScale(quantity, values, limits = []) {
  const scale = axisOf(quantity.scale, quantity.axis, values, { trim: 0.01, limits, centred: true });
  const zero = scale.share(0);
  const aboutZero = (share) => diverging(0.5 + (share - zero) / (2 * Math.max(zero, 1 - zero)));
  const palette = { signed: aboutZero, angle: cyclic }[quantity.scale] ?? viridis;
  return { ...scale, palette, colour: (value) => palette(scale.share(value)) };
}
