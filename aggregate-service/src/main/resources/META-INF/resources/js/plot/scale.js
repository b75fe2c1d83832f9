// A scale has a label, share(value) from 0 to 1 along its axis, and ticks(pixels) as [{value, text, minor}].

import { DAY, HOUR, iso, MINUTE, MONTHS, powerOfTen } from "../format.js";

function multiples(low, high, step) {
  const first = Math.ceil(low / step - 1e-9);
  const length = Math.floor(high / step + 1e-9) - first + 1;
  return Array.from({ length }, (_, index) => Number(((first + index) * step).toPrecision(14)));
}

export function roundStep(least) {
  const decade = 10 ** Math.floor(Math.log10(least));
  return decade * [1, 2, 5, 10].find((factor) => factor * decade >= least);
}

export function extent(values) {
  return values.reduce(([low, high], value) => [Math.min(low, value), Math.max(high, value)], [Infinity, -Infinity]);
}

/** The least and greatest of the values that are not null, ignoring the fraction `trim` of them at each end. */
export function trimmedExtent(values, trim) {
  const sorted = Float64Array.from(values.filter((value) => value !== null)).sort();
  const skipped = Math.floor(trim * sorted.length);
  return sorted.length === 0 ? [Infinity, -Infinity] : [sorted[skipped], sorted.at(-1 - skipped)];
}

function tickText(value) {
  const text = String(value);
  const short = value.toExponential().replace("+", "");
  return (text.length > 5 && short.length < text.length ? short : text).replaceAll("-", "−");
}

/** If `marks` are given, as [value, text], they replace the ticks at round numbers. */
export function linearScale(label, low, high, marks) {
  return {
    label,
    ends: [low, high],
    share: (value) => (value - low) / (high - low),
    ticks: (pixels) => {
      if (marks) {
        const every = Math.ceil((32 * marks.length) / pixels);
        return marks.filter((_, index) => index % every === 0).map(([value, text]) => ({ value, text }));
      }
      const step = roundStep((high - low) / Math.max(3, pixels / 45));
      return multiples(low, high, step).map((value) => ({ value, text: tickText(value) }));
    },
  };
}

/** The whole decades that cover the positive values, ignoring the fraction `trim` of the values at each end. */
export function decades(values, trim = 0) {
  const [least, most] = trimmedExtent(
    values.filter((value) => value > 0),
    trim,
  );
  if (least > most) return [-5, -1];
  const low = Math.floor(Math.log10(least));
  return [low, Math.max(low + 1, Math.ceil(Math.log10(most)))];
}

/** From 10^low to 10^high. A value of zero or less is put at the low end. */
export function logScale(label, [low, high]) {
  return {
    label,
    ends: [10 ** low, 10 ** high],
    share: (value) => (value > 0 ? (Math.log10(value) - low) / (high - low) : 0),
    ticks: (pixels) => {
      const perDecade = pixels / (high - low);
      const every = Math.ceil(30 / perDecade);
      const major = multiples(low, high, every).map((power) => ({ value: 10 ** power, text: powerOfTen(power) }));
      const between = (power) =>
        [2, 3, 4, 5, 6, 7, 8, 9].map((factor) => ({ value: factor * 10 ** power, minor: true }));
      return every > 1 ? major : [...major, ...multiples(low, high - 1, 1).flatMap(between)];
    },
  };
}

/** From −reach to reach: linear within about `linear` of zero, and logarithmic on both sides beyond it. */
export function signedLogScale(label, linear, reach) {
  const powers = multiples(Math.log10(2 * linear), Math.log10(reach), 1).map((power) => 10 ** power);
  return {
    label,
    share: (value) => (1 + Math.asinh(value / linear) / Math.asinh(reach / linear)) / 2,
    ticks: () => [0, ...powers, ...powers.map((value) => -value)].map((value) => ({ value, text: tickText(value) })),
  };
}

const TIME_STEPS = [
  ...[1, 2, 5, 10, 15, 30].map((minutes) => minutes * MINUTE),
  ...[1, 2, 3, 6, 12].map((hours) => hours * HOUR),
  ...[1, 2, 4, 7, 14].map((days) => days * DAY),
];

function monthTicks(from, to, least) {
  const months = least / (30.5 * DAY);
  const step = [1, 2, 3, 6].find((length) => length >= months) ?? 12 * Math.ceil(roundStep(months / 12));
  const index = (time) => 12 * new Date(time).getUTCFullYear() + new Date(time).getUTCMonth();
  return multiples(index(from), index(to), step)
    .map((month) => ({
      value: new Date(0).setUTCFullYear(0, month, 1),
      text: `${MONTHS[month % 12]} ${Math.floor(month / 12)}`,
    }))
    .filter(({ value }) => value >= from);
}

export function timeScale(from, to) {
  const days = [...new Set([from, to - 1].map((time) => iso(time).slice(0, 10)))];
  return {
    label: `Time (UTC), ${days.join(" to ")}`,
    share: (time) => (time - from) / (to - from),
    valueAt: (share) => from + share * (to - from),
    ticks: (pixels) => {
      const least = (to - from) / Math.max(2, pixels / 75);
      const step = TIME_STEPS.find((length) => length >= least);
      if (!step) return monthTicks(from, to, least);
      return multiples(from, to, step).map((value) => {
        const date = new Date(value);
        const text =
          value % DAY === 0 ? `${date.getUTCDate()} ${MONTHS[date.getUTCMonth()]}` : iso(value).slice(11, 16);
        return { value, text };
      });
    },
  };
}
