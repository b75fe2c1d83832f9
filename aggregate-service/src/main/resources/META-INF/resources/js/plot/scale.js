// A scale has a label, share(value) from 0 to 1 along its axis, and ticks(pixels) as [{value, text, minor}].

import { DAY, HOUR, iso, MINUTE, MONTHS, powerOfTen } from "../format.js";

function multiples(low, high, step) {
  const first = Math.ceil(low / step - 1e-9);
  const length = Math.floor(high / step + 1e-9) - first + 1;
  return Array.from({ length }, (_, index) => Number(((first + index) * step).toPrecision(14)));
}

function roundStep(least) {
  const decade = 10 ** Math.floor(Math.log10(least));
  return decade * [1, 2, 5, 10].find((factor) => factor * decade >= least);
}

export function extent(values) {
  return values.reduce(([low, high], value) => [Math.min(low, value), Math.max(high, value)], [Infinity, -Infinity]);
}

/** If `marks` are given, as [value, text], they replace the ticks at round numbers. */
export function linearScale(label, low, high, marks) {
  return {
    label,
    share: (value) => (value - low) / (high - low),
    ticks: (pixels) => {
      if (marks) {
        const every = Math.ceil((32 * marks.length) / pixels);
        return marks.filter((_, index) => index % every === 0).map(([value, text]) => ({ value, text }));
      }
      const step = roundStep((high - low) / Math.max(3, pixels / 45));
      return multiples(low, high, step).map((value) => ({ value, text: String(value).replace("-", "−") }));
    },
  };
}

/** The whole decades that cover the positive values, ignoring the fraction `trim` of the values at each end. */
export function decades(values, trim = 0) {
  const sorted = Float64Array.from(values.filter((value) => value > 0)).sort();
  if (sorted.length === 0) return [-5, -1];
  const skipped = Math.floor(trim * sorted.length);
  const low = Math.floor(Math.log10(sorted[skipped]));
  return [low, Math.max(low + 1, Math.ceil(Math.log10(sorted.at(-1 - skipped))))];
}

/** From 10^low to 10^high. */
export function logScale(label, [low, high]) {
  return {
    label,
    share: (value) => (Math.log10(value) - low) / (high - low),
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
