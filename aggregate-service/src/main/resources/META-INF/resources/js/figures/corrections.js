// The corrections of a site's instruments, from the API's `sites`.

import { element } from "../dom.js";
import { duration, interval, minute, percent } from "../format.js";

const MOST_PERIODS = 5;

function progress({ seconds, seconds_left, seconds_outdated }) {
  if (seconds_left > 0) {
    const done = Math.max(0, 1 - seconds_left / seconds);
    return [
      element("progress", { value: done, "aria-label": "Progress" }),
      // Rounded down, so that unfinished work never reads 100 %.
      `${percent(Math.floor(100 * done) / 100)} of ${duration(1000 * seconds)} of data`,
    ];
  }
  if (seconds_outdated > 0) return "Not complete.";
  return element("span", { class: "current" }, seconds > 0 ? `Done for ${duration(1000 * seconds)} of data.` : "Done.");
}

/** The outdated periods, each with all methods that it concerns. */
function periods(outdated) {
  const methods = new Map();
  for (const { method, start, end } of outdated) {
    const period = interval(start, end);
    methods.set(period, [...(methods.get(period) ?? []), method]);
  }
  const all = [...methods].map(([period, names]) => `${period} (${names.join(", ")})`).sort();
  const shown = all.length > MOST_PERIODS ? [...all.slice(0, MOST_PERIODS), "and others"] : all;
  return element(
    "ul",
    {},
    shown.map((text) => element("li", {}, text)),
  );
}

function correction(one) {
  return element(
    "dd",
    {},
    element("p", {}, `${minute(one.time)} UTC: ${one.changes.join("; ")}`),
    element("p", {}, progress(one)),
    one.seconds_outdated > 0 && [
      element(
        "p",
        { class: "late" },
        `The results of ${duration(1000 * one.seconds_outdated)} of data are outdated until their files are read again:`,
      ),
      periods(one.outdated),
    ],
  );
}

export function corrections(instruments) {
  const items = instruments
    .filter((instrument) => instrument.corrections.length > 0)
    .map((instrument) => [element("dt", {}, instrument.id), instrument.corrections.map(correction)]);
  return items.length > 0 && [element("h3", {}, "Corrections"), element("dl", { class: "remarks corrections" }, items)];
}
