// Learns from the API's stream when there is something new to draw.

import { address } from "./api.js";

/**
 * One event is enough to make a view stale, so the stream is closed until the next redraw. A busy network then costs a
 * page one window of results for each redraw, and not all of them.
 */
export class Live {
  #source;
  #timer;

  constructor(redraw) {
    this.redraw = redraw;
  }

  /** Redraws `pause` milliseconds after the first news. Call it before fetching, so that nothing falls between. */
  watch(filter, pause) {
    this.stop();
    const stale = () => {
      this.stop();
      this.later(pause);
    };
    this.#source = new EventSource(address("stream", filter));
    for (const event of ["epsilon", "withdrawn", "error"]) {
      this.#source.addEventListener(event, stale);
    }
    // Ages grow even if nothing arrives.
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
