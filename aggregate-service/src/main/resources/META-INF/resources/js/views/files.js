// The view that lists an instrument's files.

import { address } from "../api.js";
import { choice, field } from "../controls.js";
import { element, message, tableCard } from "../dom.js";
import { bytes, count, interval } from "../format.js";
import { ChoiceError, link } from "../state.js";

const PER_PAGE = 100;
const STATUSES = ["ok", "damaged", "refused", "skipped", "conflict"];

function file({ file, problem }) {
  return [element("bdi", {}, file), problem && element("p", { class: "note" }, problem)];
}

const COLUMNS = [
  ["Status", ({ status }) => element("span", { class: status === "ok" ? "current" : "late" }, status)],
  ["File", file, "file"],
  ["Format", ({ format }) => format],
  ["Records", ({ records }) => records != null && count(records), "number"],
  ["Period", ({ start, end }) => start && end && interval(start, end)],
  ["Size", ({ size }) => size != null && bytes(size), "number"],
  ["SHA-256", ({ sha256 }) => sha256 && element("code", { title: sha256 }, `${sha256.slice(0, 12)}…`)],
];

/** The instrument that the address names, or else that of the chosen series, or the first. */
function chosenFrom(instruments, state) {
  if (!state.instrument) return instruments.find((path) => state.series?.startsWith(`${path}/`)) ?? instruments[0];
  if (!instruments.includes(state.instrument)) {
    throw new ChoiceError(`The network has no instrument '${state.instrument}'.`);
  }
  return state.instrument;
}

function pageLinks(state, rows) {
  const page = (id, after, text) => element("a", { id, class: "action", href: link({ ...state, after }) }, text);
  return element(
    "div",
    { class: "pages" },
    state.after && page("first-page", null, "First page"),
    rows.length > PER_PAGE && page("next-page", rows[PER_PAGE - 1].file, "Next page"),
  );
}

export function filesView({ state, network }) {
  const instruments = network.sites.flatMap((site) =>
    site.instruments.filter(({ kind }) => kind !== "level").map(({ id }) => `${site.id}/${id}`),
  );
  const chosen = chosenFrom(instruments, state);
  if (!chosen) return { controls: [], load: () => [message("No instruments", "The network file lists none.")] };
  const [site, id] = chosen.split("/");
  const title = (path) => path.replace("/", " · ");
  const path = `sites/${encodeURIComponent(site)}/instruments/${encodeURIComponent(id)}/files`;
  const filter = { status: state.status, name: state.name };
  const restart = { after: null };
  return {
    site,
    controls: [
      choice(
        "Instrument",
        "instrument",
        instruments.map((one) => [one, title(one)]),
        chosen,
        restart,
      ),
      choice("Status", "status", [["", "any"], ...STATUSES.map((one) => [one, one])], state.status, restart),
      field("Name contains", "name", { type: "search" }, state.name, restart),
    ],
    load: async (get) => {
      const rows = await get(path, { ...filter, after: state.after, limit: PER_PAGE + 1 });
      if (rows.length === 0) {
        const advice = "A file is listed once ingest has read it.";
        const narrowed = state.status || state.name || state.after;
        return [message(narrowed ? "No such files" : "No files yet", advice), pageLinks(state, rows)];
      }
      const downloads = { CSV: { href: address(path, { ...filter, format: "csv" }), name: `files_${site}_${id}.csv` } };
      const caption = "In order of name. A file that still grows has no checksum yet.";
      return [
        tableCard({ title: `Files of ${title(chosen)}`, caption, downloads }, COLUMNS, rows.slice(0, PER_PAGE)),
        pageLinks(state, rows),
      ];
    },
  };
}
