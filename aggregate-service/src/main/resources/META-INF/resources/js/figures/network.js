// Figures of how similar ε is between the sites.

import { tableCard } from "../dom.js";
import { count, counted, fixed, level } from "../format.js";
import { frame } from "../plot/axes.js";
import { pointProbe } from "../plot/curves.js";
import { figure } from "../plot/figure.js";
import { dot } from "../plot/pen.js";
import { extent, linearScale } from "../plot/scale.js";
import { CLASS_COLOURS } from "../vocabulary.js";

const DISTRIBUTION = [
  ["Class", (row) => row.stability],
  ["Times", (row) => count(row.count), "number"],
  ["Mean", (row) => fixed(row.mean), "number"],
  ["Standard deviation", (row) => fixed(row.std), "number"],
  ["Lower quartile", (row) => fixed(row.q1), "number"],
  ["Median", (row) => fixed(row.median), "number"],
  ["Upper quartile", (row) => fixed(row.q3), "number"],
];

/** Null if no pair has both a separation and a correlation. */
export function correlationFigure(all, options) {
  const rows = all.filter((row) => row.separation_m !== null && row.r !== null);
  if (rows.length === 0) return null;
  const classes = Object.keys(CLASS_COLOURS).filter((name) => rows.some((row) => row.stability === name));
  const farthest = extent(rows.map((row) => row.separation_m / 1000))[1] || 1;
  const least = Math.min(0, extent(rows.map((row) => row.r))[0]);
  const axes = {
    x: linearScale("Separation (km)", -0.02 * farthest, 1.08 * farthest),
    y: linearScale("Correlation of log ε", least - 0.05, 1.05),
    entries: classes.map((name) => ({ text: name, colour: CLASS_COLOURS[name] })),
  };
  const mark = (pen, area, row) => {
    const [x, y] = [area.x(row.separation_m / 1000), area.y(row.r)];
    dot(pen, x, y, row.stability === "all" ? 6 : 4, `${CLASS_COLOURS[row.stability]}d0`);
    const pair = `${level(row.a)} and ${level(row.b)}`;
    return { x, y, describe: () => `${pair}, ${row.stability}: r = ${fixed(row.r)} of ${counted(row.count, "pair")}` };
  };
  const content = (pen) => (area) =>
    pointProbe(classes.map((name) => rows.filter((row) => row.stability === name).map((row) => mark(pen, area, row))));
  return figure({
    title: "Correlation against separation",
    caption: "A point for each two sites and class of stability, from means over 30 min.",
    draw: (pen, size) => frame(pen, size, axes, content(pen)),
    ...options,
  });
}

export function correlationTable(rows, downloads) {
  const columns = [
    ["Series", (row) => level(row.a)],
    ["With", (row) => level(row.b)],
    ["Separation (km)", (row) => fixed(row.separation_m && row.separation_m / 1000, 1), "number"],
    ["Times", (row) => count(row.count), "number"],
    ["r of log ε", (row) => fixed(row.r), "number"],
  ];
  return tableCard(
    { title: "Pairs of sites", downloads },
    columns,
    rows.filter((row) => row.stability === "all"),
  );
}

export function spreadTable(rows, downloads) {
  const card = {
    title: "ε over the network's mean",
    caption: "At the times when every series has a value.",
    downloads,
  };
  return tableCard(card, [["Series", (row) => level(row.series)], ...DISTRIBUTION], rows);
}

export function ratioTable(rows, a, b, downloads) {
  const names = (group) => group.split(",").map(level).join(", ");
  return tableCard(
    { title: "Ratio", caption: `The mean ε of ${names(a)} over that of ${names(b)}.`, downloads },
    DISTRIBUTION,
    rows,
  );
}
