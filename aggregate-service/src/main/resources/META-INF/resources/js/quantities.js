// The words, unit and number format of each quantity that the API's `quantities` lists.

import { scientific, significant } from "./format.js";

/** The quantities that have a title and a symbol here, in the order of the menu. Any other takes the API's words. */
const GROUPS = {
  Turbulence: {
    epsilon: ["Dissipation rate", "ε"],
    edr: ["Eddy dissipation rate", "EDR"],
    w_variance: ["Vertical variance", "σw²"],
    u_variance: ["Along-wind variance", "σu²"],
    v_variance: ["Cross-wind variance", "σv²"],
    tke: ["Turbulent kinetic energy", "TKE"],
    turbulence_intensity: ["Turbulence intensity", "TI"],
    w_skewness: ["Skewness of w"],
    w_kurtosis: ["Kurtosis of w"],
    integral_scale: ["Integral scale"],
    mixing_height: ["Mixing height"],
  },
  Wind: {
    wind_speed: ["Wind speed"],
    wind_direction: ["Wind direction"],
    w: ["Upward velocity", "w"],
  },
  Fluxes: {
    u_star: ["Friction velocity", "u*"],
    heat_flux: ["Heat flux"],
    uw: ["Along-wind momentum flux", "u′w′"],
    vw: ["Cross-wind momentum flux", "v′w′"],
    obukhov_length: ["Obukhov length", "L"],
  },
  Instrument: {
    snr: ["Signal strength", "SNR"],
    noise_variance: ["Noise variance"],
    probe_loss: ["Variance lost in the probe"],
  },
};
const OTHER = "Other columns";
const WORDS = new Map(
  Object.entries(GROUPS).flatMap(([group, members]) =>
    Object.entries(members).map(([name, [title, symbol]]) => [name, { group, title, symbol }]),
  ),
);

/** A unit with negative powers, so m²/s³ becomes m² s⁻³. */
function unitText(unit) {
  return (unit ?? "").replace("^(2/3)", "^⅔").replace(/\/s([²³]?)$/, (_, power) => ` s⁻${power || "¹"}`);
}

/** A quantity, from its entry in the API's `quantities`. */
export function quantityOf({ table, name, unit, meaning, scale }) {
  const { group = OTHER, title = meaning, symbol } = WORDS.get(name) ?? {};
  const shown = unitText(unit);
  const withUnit = (text) => (shown ? `${text}${shown === "°" ? "" : " "}${shown}` : text);
  const number = name.startsWith("epsilon") ? scientific : significant;
  const short = symbol ?? (group === OTHER ? name : title);
  return {
    table,
    name,
    scale,
    group,
    title,
    number,
    /** The kind of mean that the API takes. */
    mean: scale === "angle" ? "mean direction" : name === "obukhov_length" ? "harmonic mean" : "arithmetic mean",
    /** The name within a sentence. */
    symbol: symbol ?? short.toLowerCase(),
    menu: group === OTHER ? name : symbol ? `${title}, ${symbol}` : title,
    unit: shown && ` (${shown})`,
    axis: shown ? `${short} (${shown})` : short,
    text: (value) => withUnit(number(value)),
    /** The value of the API's parameter `quantity`. */
    parameter: `${table}.${name}`,
  };
}

/** Sorts quantities as the menu lists them. */
export function menuOrder(a, b) {
  const names = [...WORDS.keys()];
  const place = ({ name }) => (WORDS.has(name) ? names.indexOf(name) : names.length);
  return place(a) - place(b) || a.name.localeCompare(b.name);
}

/** The limits of ICAO Annex 3, in m^⅔/s. A row's own `edr_class` follows the network file's limits instead. */
export const EDR_CLASSES = [
  [0.1, "light"],
  [0.2, "moderate"],
  [0.45, "severe"],
];

/** A value that is not one window's own, such as a mean, with its class if it is an EDR. */
export function valueText(quantity, value) {
  if (quantity.name !== "edr" || value === null) return quantity.text(value);
  const reached = EDR_CLASSES.findLast(([limit], index) => (index === 0 ? value > limit : value >= limit));
  return `${quantity.text(value)} (${reached?.[1] ?? "nil"} by ICAO's limits, only indicative)`;
}

const CAUTIONS = {
  edr: " ICAO's classes are meant for peak values, so a class from a mean is only indicative.",
  mixing_height: " Only heights that were found are averaged; bounds are left out.",
};

/** What the caption of a plot of means must say about this quantity. */
export const caution = (quantity) => CAUTIONS[quantity.name] ?? "";
