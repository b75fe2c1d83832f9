// The explanation of a value in the report, which has no server: the command that makes it.

import { element, note } from "../dom.js";
import { interval, iso } from "../format.js";
import { openDialog } from "./dialog.js";

/** One word of a POSIX shell. */
function quoted(text) {
  return /^[\w.:+-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

function command({ series, height, start, end, window }) {
  const time = iso(window ? window.start : 1000 * Math.floor((start + end) / 2000));
  const options = {
    network: "NETWORK_FILE",
    ...series.names,
    time,
    end: window && iso(window.end),
    height,
    out: "explained",
  };
  const words = Object.entries(options)
    .filter(([, value]) => value != null)
    .map(([name, value]) => `--${name} ${quoted(String(value))}`);
  return `eddystream explain ${words.join(" ")}`;
}

export function showCommand(mark) {
  const { start, end, single, window } = mark.origins[0];
  const span = interval(start, end);
  const others = window
    ? `This mark stands for several windows from ${span}.`
    : `If there are several windows from ${span}, this value is their mean.`;
  openDialog(
    mark,
    note(
      "This report holds no samples. To see those behind the value, with the fitted curves and the reasons, run this ",
      "with your network file in place of NETWORK_FILE, and open explained/explain.html.",
    ),
    mark.origins.map((origin) => element("pre", { tabindex: 0 }, command(origin))),
    !single && note(others, " The command explains one window; give it another time for another."),
  );
}
