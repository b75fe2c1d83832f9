// Shows which network the data come from, on the page and on saved pictures.

import { element, present } from "./dom.js";
import { markPictures } from "./plot/picture.js";

export function showNetwork(network, ...extras) {
  markPictures(network.simulated ? "SIMULATED DATA" : "");
  const parts = [
    element("h1", {}, "eddystream"),
    element("p", {}, network.name),
    network.simulated && element("span", { class: "simulated" }, "SIMULATED DATA"),
    extras,
  ];
  document.getElementById("masthead").replaceChildren(...present(parts));
}
