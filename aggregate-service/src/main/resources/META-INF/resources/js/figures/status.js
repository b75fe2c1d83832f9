// A summary of the results, from the API's `sites`. If `now` is given, the data are live and their age is shown.

import { element, heading, note, table } from "../dom.js";
import { count, counted, duration, fixed, HOUR, interval, minute, percent } from "../format.js";
import { reason } from "../vocabulary.js";
import { corrections } from "./corrections.js";
import { siteHealth } from "./health.js";

/** The age at which a result is late: twice the longest usual window. */
const LATE = HOUR;

const sum = (list, part) => list.reduce((total, item) => total + part(item), 0);
const isCurrent = (instrument, now) => now - Date.parse(instrument.last_data) <= LATE;

export function networkTiles(network, now) {
  const instruments = network.sites.flatMap((site) => site.instruments);
  const measuring = instruments.filter(({ kind }) => kind === "sonic" || kind === "lidar");
  const estimates = sum(instruments, (instrument) => instrument.estimates);
  const rows = estimates + sum(instruments, (instrument) => instrument.excluded);
  const active = measuring.filter((instrument) => (now ? isCurrent(instrument, now) : instrument.estimates > 0));
  const sites = network.sites.filter(({ configured }) => configured).length;
  const tiles = [
    [count(sites), sites === 1 ? "site" : "sites"],
    [`${active.length} of ${measuring.length}`, `sonics and lidars ${now ? "reported in the last hour" : "gave ε"}`],
    [count(estimates), "estimates of ε"],
    [percent(rows > 0 ? estimates / rows : null), "of windows and heights have a value"],
  ];
  const cards = tiles.map(([value, label]) =>
    element("div", { class: "card" }, element("strong", {}, value), note(label)),
  );
  return element("div", { class: "tiles" }, cards);
}

function lastData(instrument, now) {
  if (!instrument.last_data) return element("span", { class: "late" }, "○ no results");
  if (!now) return minute(instrument.last_data);
  const current = isCurrent(instrument, now);
  const age = duration(Math.max(0, now - Date.parse(instrument.last_data)));
  // Rows without values, or with wrong times, are no good sign however new they are.
  if (current && instrument.health?.fault) return `${age} ago`;
  const attributes = { class: current ? "current" : "late", title: `${minute(instrument.last_data)} UTC` };
  return element("span", attributes, current ? `● ${age} ago` : `▲ ${age} ago`);
}

function availability({ availability }) {
  const part = element("span");
  part.style.width = `${100 * availability}%`;
  return [element("span", { class: "share" }, part), percent(availability)];
}

function exclusions({ exclusions, estimates, excluded }) {
  return Object.entries(exclusions)
    .sort((a, b) => b[1] - a[1])
    .map(([name, rows], index) => {
      const share = `${fixed((100 * rows) / (estimates + excluded), 1)}\u00a0%`;
      return element(
        "span",
        { title: `${count(rows)}: ${reason(name).meaning}` },
        index > 0 && ", ",
        `${name}\u00a0${share}`,
      );
    });
}

function position({ latitude, longitude }) {
  if (latitude === null || longitude === null) return null;
  return note(
    `${Math.abs(latitude)}° ${latitude < 0 ? "S" : "N"}, ${Math.abs(longitude)}° ${longitude < 0 ? "W" : "E"}`,
  );
}

/** Why instruments give few values or none, with the settings that bear on each cause. */
function causes(instruments) {
  const cause = ({ text, settings }) =>
    element(
      "dd",
      {},
      text,
      settings.length > 0 && [
        settings.length === 1 ? " (setting: " : " (settings: ",
        settings.map((setting, index) => [index > 0 && ", ", element("code", {}, setting)]),
        ")",
      ],
    );
  const items = instruments
    .filter((instrument) => instrument.causes.length > 0)
    .map((instrument) => [element("dt", {}, instrument.id), instrument.causes.map(cause)]);
  return (
    items.length > 0 && [element("h3", {}, "Why values are missing"), element("dl", { class: "remarks causes" }, items)]
  );
}

/** Files that were not read whole, or that disagree. `filesOf(instrument, status)` gives the address of their list. */
function fileProblems(instruments, filesOf) {
  const line = (instrument, status, text) =>
    element("dd", {}, element("a", { href: filesOf(instrument, status) }, text));
  const lost = (instrument) =>
    ["refused", "damaged"]
      .filter((status) => instrument.input.files[status] > 0)
      .map((status) => line(instrument, status, counted(instrument.input.files[status], `${status} file`)));
  const conflicts = (instrument) => {
    const { pairs, first } = instrument.conflicts;
    if (!first) return [];
    const text = `${first.files.join(" and ")} disagree about ${interval(first.start, first.end)}`;
    return [line(instrument, "conflict", pairs > 1 ? `${text}, as one of ${count(pairs)} such pairs` : text)];
  };
  const items = instruments
    .map((instrument) => [element("dt", {}, instrument.id), ...conflicts(instrument), ...lost(instrument)])
    .filter((item) => item.length > 1);
  return (
    items.length > 0 && [element("h3", {}, "Problems with files"), element("dl", { class: "remarks problems" }, items)]
  );
}

const unconfigured = () => element("span", { class: "late" }, "no longer configured");

function unconfiguredNote(site) {
  if (site.configured && site.instruments.every(({ configured }) => configured)) return null;
  return note(
    "What is no longer in the network file keeps its results. To remove them, use ",
    element("code", {}, "eddystream forget"),
    ".",
  );
}

/** `linkTo(instrument, series)` gives the address of a series' plot. For `filesOf`, see above. */
export function siteCard(site, { now, linkTo, filesOf } = {}) {
  const methods = (instrument) => {
    const own = instrument.series.filter((series) => series.table === "epsilon");
    if (!linkTo) return own.map(({ method }) => method).join(", ");
    return own.map((series) => element("a", { href: linkTo(instrument, series) }, series.method));
  };
  const columns = [
    ["Instrument", ({ id }) => id],
    ["Model", ({ model, kind }) => model ?? (kind === "level" ? "level of sonics" : unconfigured())],
    [now ? "Last data" : "Last data (UTC)", (instrument) => lastData(instrument, now)],
    ["Estimates", ({ estimates }) => count(estimates), "number"],
    ["Availability", availability],
    ["Excluded", exclusions, "wrap"],
    ["Methods", methods],
  ];
  const instruments = site.instruments.filter(({ kind }) => kind !== "met");
  return element(
    "section",
    { class: "card" },
    heading(site.id, !site.configured && unconfigured(), position(site)),
    now && siteHealth(site),
    table(site.id, columns, instruments),
    unconfiguredNote(site),
    corrections(site.instruments),
    filesOf && fileProblems(site.instruments, filesOf),
    causes(site.instruments),
  );
}
