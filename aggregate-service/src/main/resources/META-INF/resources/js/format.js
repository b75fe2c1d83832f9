// Numbers and times as text. All times are UTC.

export const MINUTE = 60_000;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;
export const MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];
export const EPSILON_UNIT = "m² s⁻³";

const MISSING = "–";
const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

export function powerOfTen(exponent) {
  return `10${[...String(exponent)].map((digit) => SUPERSCRIPTS[digit] ?? "⁻").join("")}`;
}

export function scientific(value) {
  if (value == null) return MISSING;
  const [mantissa, exponent] = value.toExponential(2).split("e");
  return `${mantissa.replace("-", "−")}×${powerOfTen(Number(exponent))}`;
}

/** Three significant digits, with a power of ten only if the number is very small or large. */
export function significant(value) {
  if (value == null) return MISSING;
  const size = Math.abs(value);
  if (value !== 0 && (size < 0.001 || size >= 100_000)) return scientific(value);
  return (size >= 999.5 ? value.toFixed(0) : value.toPrecision(3)).replace("-", "−");
}

export const fixed = (value, digits = 2) => (value == null ? MISSING : value.toFixed(digits).replace("-", "−"));
export const rounded = (value) => String(Number(value.toPrecision(3)));
export const percent = (share) => (share == null ? MISSING : `${fixed(100 * share, 0)} %`);
export const count = (value) => value.toLocaleString("en-US");
export const counted = (value, noun) => `${count(value)} ${noun}${value === 1 ? "" : "s"}`;
export const metres = (height) => (height == null ? "unknown height" : `${height} m`);
export const iso = (time) => new Date(time).toISOString().replace(".000", "");
export const minute = (time) => (time == null ? MISSING : iso(time).slice(0, 16).replace("T", " "));

export function interval(start, end) {
  const [from, to] = [minute(start), minute(end)];
  return `${from} to ${from.slice(0, 10) === to.slice(0, 10) ? to.slice(11) : to} UTC`;
}

export function bytes(size) {
  const unit = Math.min(3, Math.floor((String(size).length - 1) / 3));
  return `${rounded(size / 1000 ** unit)} ${["B", "kB", "MB", "GB"][unit]}`;
}

export function duration(millis) {
  if (millis < MINUTE) return `${Math.round(millis / 1000)} s`;
  if (millis < 2 * HOUR) return `${Math.round(millis / MINUTE)} min`;
  return millis < 2 * DAY ? `${Math.round(millis / HOUR)} h` : `${count(Math.round(millis / DAY))} days`;
}

/** The display name of a series at one height, from the API's site/instrument/method@height. */
export function level(name) {
  const [path, height] = name.split("@");
  return path.replaceAll("/", " · ") + (height ? ` at ${height} m` : "");
}
