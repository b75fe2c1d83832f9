// The view of a mast: a quantity by height over a site's sonics, and their φε.

import { csv } from "../api.js";
import { best, hasHeights, selector, seriesOf, usableHeights } from "../catalogue.js";
import { choice, periodFields, seriesChoice, stabilityChoice } from "../controls.js";
import { message } from "../dom.js";
import { mastFigure, similarityFigures } from "../figures/mast.js";
import { ChoiceError, periodOf } from "../state.js";
import { selectQuantity, seriesNamed } from "./selection.js";

/** A lidar is drawn to this multiple of the mast's height, and at least to its first few gates. */
const LIDAR_REACH = 1.5;
const LEAST_GATES = 4;

const onMast = (series) => series.kind !== "lidar" && hasHeights(series) && series.heights.some((h) => h !== null);

/** A level replaces the sonics at its height. */
function withoutBooms(list) {
  const levels = list.filter(({ kind }) => kind === "level").flatMap(({ heights }) => heights);
  const inLevel = (height) => levels.some((level) => Math.abs(level - height) <= 0.1 * level);
  return list.filter(({ kind, heights }) => kind === "level" || !heights.every(inLevel));
}

function lidarTop(lidar, sonics) {
  const gates = usableHeights(lidar).slice(0, LEAST_GATES);
  return Math.max(gates.at(-1), ...sonics.flatMap(({ heights }) => heights.map((height) => LIDAR_REACH * height)));
}

export function mastView(context) {
  const { state, catalogue } = context;
  const sites = [...new Set(catalogue.filter(onMast).map(({ site }) => site))];
  if (sites.length === 0) {
    const advice = "It needs the results of a sonic whose height the network file gives.";
    return { controls: [], load: () => [message("No site has a mast's profile", advice)] };
  }
  const site = state.site ?? sites.find((id) => state.series?.startsWith(`${id}/`)) ?? sites[0];
  if (!sites.includes(site)) throw new ChoiceError(`The network has no site '${site}' with a sonic at a known height.`);
  const mast = catalogue.filter((series) => series.site === site && onMast(series));
  const { list, field } = selectQuantity(context, mast);
  const preferred = (among) => (among.find(({ method }) => method === state.method) ?? best(among))?.method;
  const method = preferred(list);
  const sonics = withoutBooms(list.filter((series) => series.method === method));
  const { quantity } = sonics[0];
  const lidars = seriesOf(catalogue, quantity.name).filter((one) => one.site === site && one.kind === "lidar");
  const lidar = state.lidar && lidars.length > 0 ? seriesNamed(context, lidars, state.lidar) : null;
  const period = periodOf(state, sonics, "all");
  const common = { ...period, stability: state.stability };
  const instrument = sonics.map((series) => series.instrument).join();
  const profile = ["climatology/profile", { ...selector(sonics[0]), instrument, ...common }];
  const epsilonMethod = preferred(seriesOf(mast));
  const similarity = ["similarity", { site, method: epsilonMethod, ...common }];
  const named = (values) => [...new Set(values)].map((value) => [value, value]);
  return {
    site,
    tables: [quantity.table, "flux"],
    controls: [
      choice("Site", "site", named(sites), site, { lidar: null }),
      field,
      choice("Method", "method", named(list.map((series) => series.method)), method),
      lidars.length > 0 && seriesChoice("Lidar", "lidar", lidars, lidar, { optional: "none" }),
      stabilityChoice(state),
      periodFields(state, period, "all"),
    ],
    load: async (get) => {
      const [rows, gates, phi] = await Promise.all([
        get(...profile),
        lidar ? get("climatology/profile", { ...selector(lidar), ...common, max_height: lidarTop(lidar, sonics) }) : [],
        epsilonMethod && get(...similarity),
      ]);
      const subject = (name) => [`${site} · ${name}`, state.stability].filter(Boolean).join(", ");
      return [
        mastFigure(quantity, rows, gates, { subject: subject(method), downloads: { CSV: csv(...profile) } }),
        phi && similarityFigures(phi, { subject: subject(epsilonMethod), downloads: { CSV: csv(...similarity) } }),
      ];
    },
  };
}
