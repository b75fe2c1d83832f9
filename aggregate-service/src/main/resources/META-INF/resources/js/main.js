// The dashboard: shows the view that the address names, and keeps it up to date.

import { ApiError, get } from "./api.js";
import { catalogueOf, seriesOf } from "./catalogue.js";
import { element, message, present } from "./dom.js";
import { showPage } from "./explain/page.js";
import { iso } from "./format.js";
import { Live } from "./live.js";
import { showNetwork } from "./masthead.js";
import { explainWith } from "./plot/figure.js";
import { ChoiceError, link, readState } from "./state.js";
import { climatologyView } from "./views/climatology.js";
import { compareView } from "./views/compare.js";
import { filesView } from "./views/files.js";
import { jetsView } from "./views/jets.js";
import { mastView } from "./views/mast.js";
import { networkView } from "./views/network.js";
import { overviewView } from "./views/overview.js";
import { seriesView } from "./views/series.js";
import { timeHeightView } from "./views/time-height.js";

/**
 * A view takes {state, network, catalogue, list}, where the list holds the series of ε. It gives {controls, load} and
 * the `site` and `tables` that it shows; load(get) resolves to its cards.
 */
const VIEWS = new Map([
  ["overview", ["Overview", overviewView]],
  ["time-height", ["Time–height", timeHeightView]],
  ["series", ["Series", seriesView]],
  ["climatology", ["Climatology", climatologyView]],
  ["mast", ["Mast", mastView]],
  ["compare", ["Compare", compareView]],
  ["network", ["Network", networkView]],
  ["jets", ["Jets", jetsView]],
  ["files", ["Files", filesView]],
]);
const RETRY = 2000;
const SHORTEST_PAUSE = 5000;

const [nav, controls, results] = ["views", "controls", "results"].map((id) => document.getElementById(id));
const live = new Live(refresh);
const liveButton = element("button", { id: "live", class: "live", type: "button", click: toggleLive });
let paused = false;
let pause = SHORTEST_PAUSE;
let request;
let quantities;

function toggleLive() {
  paused = !paused;
  show(false);
}

/** Delays a redraw while it would remove a value that the user is reading. */
function refresh() {
  const reading = document.querySelector(".cursor:not([hidden]), .selection:not([hidden]), dialog");
  if (document.hidden) return;
  if (reading) {
    live.stop();
    live.later(RETRY);
  } else {
    show(false);
  }
}

function showTabs(state) {
  const { quantity, series, height, span, from, to } = state;
  const tabs = [...VIEWS].map(([view, [title]]) => {
    const current = view === (state.view ?? "overview") && "page";
    const href = link({ view, quantity, series, height, span, from, to });
    return element("a", { id: `view-${view}`, href, "aria-current": current }, title);
  });
  nav.replaceChildren(...tabs);
}

/** Restores the focus after a redraw, to the element with the same id or else at the same position. */
function keepingFocus(update) {
  const stops = () => [...document.querySelectorAll("a, button, select, input, [tabindex]")];
  const focused = document.activeElement;
  const place = stops().indexOf(focused);
  update();
  if (place >= 0 && document.activeElement !== focused) {
    (document.getElementById(focused.id) ?? stops()[place])?.focus({ preventScroll: true });
  }
}

function plan(state, network) {
  const [title, view] = VIEWS.get(state.view ?? "overview") ?? [];
  if (!view) throw new ChoiceError(`There is no view '${state.view}'.`);
  document.title = `${title} · ${network.name} · eddystream`;
  const catalogue = catalogueOf(network, quantities);
  if (catalogue.length > 0 || view === overviewView || view === filesView) {
    return view({ state, network, catalogue, list: seriesOf(catalogue) });
  }
  const advice = "The first come once a whole window of data has been read. The overview says what is missing.";
  return { controls: [], load: () => [message("No estimates yet", advice)] };
}

function explainFault(fault) {
  const transient = fault instanceof ApiError && [0, 502, 503, 504].includes(fault.status);
  if (transient) {
    live.later(RETRY);
    return fault.status === 503
      ? message("The service is not ready yet", `It says: ${fault.message}. This page tries again by itself.`)
      : message(
          "No answer from eddystream",
          "Check that it is still running. This page tries again by itself.",
          "alert",
        );
  }
  if (fault.status === 401) return message("A token is needed", "Reload, and give the token as the password.", "alert");
  if (!(fault instanceof ApiError || fault instanceof ChoiceError)) console.error(fault);
  const advice = [
    fault.message.replace(/([^.?])$/, "$1."),
    " Change the choices, or ",
    element("a", { href: "#" }, "go to the overview"),
    ".",
  ];
  return message("This view cannot be shown", advice, "alert");
}

async function show(navigated) {
  request?.abort();
  request = new AbortController();
  const { signal } = request;
  const state = readState();
  const started = performance.now();
  live.stop();
  if (navigated) {
    document.querySelector("dialog")?.close();
    keepingFocus(() => showTabs(state));
    results.setAttribute("aria-busy", true);
  }
  let cards;
  let view;
  try {
    const network = await get("sites", {}, signal);
    quantities ??= await get("quantities", {}, signal);
    keepingFocus(() => showNetwork(network, liveButton));
    view = plan(state, network);
    if (navigated || !controls.contains(document.activeElement)) {
      keepingFocus(() => controls.replaceChildren(...present(view.controls)));
    }
    if (!paused && !document.hidden) live.watch(view, pause);
    cards = await view.load((path, parameters) => get(path, parameters, signal));
    liveButton.textContent = paused ? "Paused · resume" : `Live, ${iso(Date.now()).slice(11, 19)} UTC · pause`;
    // A slow view is redrawn less often, so that an open page takes at most about a tenth of the server's time.
    pause = Math.max(SHORTEST_PAUSE, 10 * (performance.now() - started));
  } catch (fault) {
    if (signal.aborted) return;
    if (!view && navigated && !controls.contains(document.activeElement)) controls.replaceChildren();
    if (!paused) live.later(pause);
    liveButton.textContent = "Not up to date";
    cards = [explainFault(fault)];
  }
  if (signal.aborted) return;
  keepingFocus(() => results.replaceChildren(...present(cards)));
  results.setAttribute("aria-busy", false);
}

// A browser allows six connections to a server, so a page that is hidden or cached for Back must close its stream.
document.addEventListener("visibilitychange", () => (document.hidden || paused ? live.stop() : refresh()));
addEventListener("hashchange", () => show(true));
explainWith(showPage);
show(true);
