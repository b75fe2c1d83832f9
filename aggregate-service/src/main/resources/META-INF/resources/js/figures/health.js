// The instruments' health, from the API's `sites`. An instrument has none until its first check.

import { csv } from "../api.js";
import { downloadLinks, element, heading, note } from "../dom.js";
import { count, counted, minute } from "../format.js";

const MOST_FAULTS = 12;

/** The sign and class of a state. The sign tells the three sorts apart without their colours. */
function look({ state, fault }) {
  if (fault) return ["▲", "state fault"];
  return state === "ok" ? ["●", "state sound"] : ["○", "state"];
}

function badge(health, text = health.state) {
  const [sign, style] = look(health);
  return element("span", { class: style }, `${sign}\u00a0${text}`);
}

const checked = (instruments) => instruments.filter(({ health }) => health);

/** Shows the keys and commands that advice has in quotes as code. */
const advice = (text) =>
  text.split(/\B'([^']+)'\B/).map((part, index) => (index % 2 ? element("code", {}, part) : part));

function fault({ site, id, health }, linkTo) {
  return [
    element("dt", {}, element("a", { href: linkTo(site) }, `${site} · ${id}`)),
    element(
      "dd",
      {},
      element("p", {}, badge(health), " ", health.text),
      note(`Noticed ${minute(health.since)} UTC.`, health.check && [" Check ", advice(health.check), "."]),
    ),
  ];
}

/** The number of instruments in each state, and the latest faults. `linkTo(site)` gives the address of a site's card. */
export function healthCard(network, linkTo) {
  const all = network.sites.flatMap((site) => checked(site.instruments).map((one) => ({ ...one, site: site.id })));
  if (all.length === 0) return null;
  const states = new Map();
  for (const { health } of all) states.set(health.state, { health, many: 1 + (states.get(health.state)?.many ?? 0) });
  const tally = [...states.values()]
    .sort((a, b) => b.health.fault - a.health.fault || b.many - a.many)
    .map(({ health, many }) => badge(health, `${count(many)}\u00a0${health.state}`));
  const faults = all.filter(({ health }) => health.fault).sort((a, b) => b.health.since.localeCompare(a.health.since));
  const shown = faults.slice(0, MOST_FAULTS).map((one) => fault(one, linkTo));
  return element(
    "section",
    { class: "card", id: "health" },
    heading("Health", downloadLinks({ CSV: csv("health") })),
    element("p", { class: "states" }, tally),
    shown.length > 0 && element("dl", { class: "remarks health" }, shown),
    faults.length > shown.length &&
      note(`The CSV file also has ${counted(faults.length - shown.length, "older fault")}.`),
  );
}

/** The state of each of a site's instruments, with all that was found about it. */
export function siteHealth(site) {
  const line = (finding) => element("dd", {}, badge(finding), " ", finding.text);
  const items = checked(site.instruments).map(({ id, health }) => [
    element("dt", {}, id),
    [health, ...health.also].map(line),
  ]);
  return items.length > 0 && element("dl", { class: "remarks health" }, items);
}
