// Listens to the API's stream to learn when there are new results to draw.

import { address } from "./api.js";

/**
 * One event shows that a view is out of date, so the stream is then closed until the next redraw. On a busy network a
 * page therefore receives one window of results for each redraw, and not every window.
 */
export class Live {
  #source;
  #timer;

  constructor(redraw) {
    this.redraw = redraw;
  }

  /** Redraws `pause` milliseconds after the first event. Call it before fetching, so that no result is missed. */
  watch({ site, tables = ["epsilon"] }, pause) {
    this.stop();
    const stale = () => {
      this.stop();
      this.later(pause);
    };
    this.#source = new EventSource(address("stream", { site, table: tables.join() }));
    for (const event of [...tables, "withdrawn", "error"]) {
      this.#source.addEventListener(event, stale);
    }
    // The displayed ages of the results must be updated even if no result arrives.
    this.later(Math.max(pause, 60_000));
  }

  later(pause) {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(this.redraw, pause);
  }

  stop() {
    this.#source?.close();
    clearTimeout(this.#timer);
  }
}
