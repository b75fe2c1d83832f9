// The explanation of a value in the dashboard: the API's page for one of its windows.

import { address, get } from "../api.js";
import { levelName } from "../catalogue.js";
import { element, message, note, present } from "../dom.js";
import { count, counted, interval, iso, level } from "../format.js";
import { rowText } from "../row-text.js";
import { zoom } from "../state.js";
import { openDialog } from "./dialog.js";
import { firstChoice, LONGEST_LISTED, windowsOf } from "./windows.js";

const nameOf = ({ series, height }) => level(levelName(series, height));

/** The API's page for a window, in a frame that runs no script. An answer that is no page is shown as a message. */
function pageOf({ series, height }, window) {
  const parameters = { ...series.names, time: iso(window.start), end: iso(window.end), height };
  const href = address("explain", parameters);
  const status = element("p", { class: "note", role: "status" }, "Computing this window again from its samples…");
  const loaded = () => {
    const page = frame.contentDocument;
    if (page?.contentType === "text/html") {
      status.replaceChildren(element("a", { href, target: "_blank" }, "Open as a page"));
      return;
    }
    const json = page?.contentType === "application/json" && page.querySelector("pre")?.textContent;
    const cause = json ? JSON.parse(json).error : "eddystream did not answer. Check that it is still running.";
    status.remove();
    frame.replaceWith(message("This value cannot be explained", cause, "alert"));
  };
  const frame = element("iframe", {
    src: href,
    title: "The window's explanation",
    sandbox: "allow-same-origin",
    load: loaded,
  });
  return [status, frame];
}

/** What a value that has several windows is of. */
function summary(origin, windows, named) {
  const subject = named ? `The value of ${nameOf(origin)}` : "This value";
  if (origin.end - origin.start > LONGEST_LISTED) {
    return `${subject} stands for all windows from ${interval(origin.start, origin.end)}. Those of one day are listed.`;
  }
  if (windows.length < 2) return null;
  const valued = windows.filter(({ row }) => row[origin.series.quantity.name] !== null).length;
  if (origin.window || valued === 0) return `This mark stands for ${count(windows.length)} windows.`;
  const rest = valued < windows.length ? `, and leaves out ${count(windows.length - valued)} without a value` : "";
  return `${subject} is a mean of ${counted(valued, "window")}${rest}.`;
}

function windowChoice(origins, lists, show) {
  const choices = origins.flatMap((origin, index) => lists[index].map((window) => [origin, window]));
  const first = choices.findIndex(([, window]) => window === firstChoice(origins[0], lists[0]));
  const option = ([origin, { start, end, row }], index) =>
    element(
      "option",
      { selected: index === first },
      origins.length > 1 && `${nameOf(origin)}, `,
      interval(start, end),
      row && `: ${rowText(origin.series.quantity, row)}`,
    );
  const select = element(
    "select",
    { id: "window", change: () => show(...choices[select.selectedIndex]) },
    choices.map(option),
  );
  show(...choices[select.selectedIndex]);
  return choices.length > 1 && element("label", {}, origins.length > 1 ? "Series and window" : "Window", select);
}

async function contentOf(origins, page) {
  const lists = await Promise.all(origins.map((origin) => windowsOf(origin, get)));
  const summaries = origins.map((origin, index) => summary(origin, lists[index], origins.length > 1)).filter(Boolean);
  const { start, end } = origins[0];
  const zoomIn = element(
    "button",
    { class: "action", type: "button", click: () => zoom(start, end) },
    "Zoom to this time",
  );
  return [
    summaries.length > 0 && note(summaries.join(" "), " ", zoomIn),
    lists.flat().length === 0
      ? message("No window is stored there", "Zoom to this time, or pick another value.")
      : windowChoice(origins, lists, (origin, window) => page.replaceChildren(...pageOf(origin, window))),
  ];
}

export async function showPage(mark) {
  const windows = element("div", { class: "windows" });
  const page = element("div", { class: "page" });
  const dialog = openDialog(mark, windows, page);
  dialog.classList.add("tall");
  try {
    windows.append(...present(await contentOf(mark.origins, page)));
  } catch (fault) {
    windows.append(message("This value cannot be explained", fault.message, "alert"));
  }
}
