// The report's statement of what made it: the version, and each instrument's settings and files.

import { element, heading, note, table } from "../dom.js";
import { count } from "../format.js";

/** A closed section whose content is built when it is first opened, since a list of files can be long. */
function section(title, content) {
  const build = ({ target }) => target.childElementCount === 1 && target.append(...content());
  return element("details", { toggle: build }, element("summary", {}, title));
}

function settingRows({ level, wind_from, exclude, setups }) {
  const given = (name, value, from) => ({ name, value, from, source: "network file" });
  return [
    level && given("level", level),
    wind_from && given("wind-from", wind_from),
    exclude.map(({ from, to }) => given("exclude", `until ${to ?? "further notice"}`, from)),
    setups.map(({ from, model, given: written, defaults }) => [
      given("model", model, from),
      Object.entries(written).map(([name, value]) => given(name, value, from)),
      Object.entries(defaults)
        .filter(([, value]) => value != null)
        .map(([name, value]) => ({ name, value, from, source: "default, unless a file states it" })),
    ]),
  ]
    .flat(3)
    .filter(Boolean);
}

const SETTINGS = [
  ["Setting", (row) => row.name],
  ["Value", (row) => row.value],
  ["From", (row) => row.from],
  ["Source", (row) => row.source],
];

const FILES = [
  ["File", (file) => file.name],
  ["Status", (file) => file.status],
  ["Bytes", (file) => file.size, "number"],
  ["SHA-256", (file) => file.sha256],
];

export function provenanceCard({ version, sites }) {
  const instruments = sites.flatMap((site) => site.instruments.map((one) => [`${site.id}/${one.id}`, one]));
  return element(
    "section",
    { class: "card" },
    heading("Provenance"),
    note(`Made by eddystream ${version}, from these settings and files.`),
    sites.map((site) => site.note && note(site.note)),
    instruments.map(([name, one]) => [
      one.configured && section(`${name}: settings`, () => [table(`Settings of ${name}`, SETTINGS, settingRows(one))]),
      section(`${name}: files (${count(one.files.length)})`, () => [table(`Files of ${name}`, FILES, one.files)]),
    ]),
  );
}
