// The explanations and colours of the terms that the API uses.

/** The reasons for an exclusion. Their colours are pale or grey, so that none looks like a value of ε. */
const REASONS = new Map([
  ["precipitation", { colour: "#a5cdf5", meaning: "rain or snow" }],
  ["tower-wake", { colour: "#f0b98d", meaning: "the wind came through the tower" }],
  ["low-snr", { colour: "#dcdcdc", meaning: "the lidar's signal was too weak" }],
  ["too-few-samples", { colour: "#bfb2a0", meaning: "too little of the window had good data" }],
  ["no-wind", { colour: "#e9bfe0", meaning: "the method needs a wind, and none was known" }],
  ["calm", { colour: "#f8dcd5", meaning: "too little wind for the method" }],
  ["noise", { colour: "#a9adb3", meaning: "turbulence could not be told from noise" }],
  ["operator", { colour: "#ea9494", meaning: "the network file excludes this period" }],
]);

export function reason(name) {
  return REASONS.get(name) ?? { colour: "#858585", meaning: "no known reason was given" };
}

export function explain(reasons) {
  return `excluded: ${reasons.map((name) => `${name} (${reason(name).meaning})`).join(", ")}`;
}

/** The warnings that are about a result's history, which its name alone does not tell. */
const WARNINGS = new Map([
  ["earlier-settings", "made with settings that have since changed; its files have not been read again"],
]);

export function explainWarnings(warnings) {
  return `warnings: ${warnings.map((name) => (WARNINGS.has(name) ? `${name} (${WARNINGS.get(name)})` : name)).join(", ")}`;
}

/** Okabe and Ito's colours, which colour-blind readers can distinguish. */
export const LINE_COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7"];
export const CLASS_COLOURS = { all: "#1c2530", unstable: "#d55e00", neutral: "#009e73", stable: "#0072b2" };
