// The dialog that opens when the user picks a value in a plot.
//
// A mark of a plot has its `text` and its `origins`. An origin is the `series`, `height`, `start` and `end` that a value
// comes from. If the value is that of one `window`, the origin has it too, and is `single` if its time holds no other.
// A mark may also offer a `choice`, with a `text` and a function to `make` it.

import { element, heading } from "../dom.js";

/** Opens the dialog with the mark's text and this content. */
export function openDialog({ text, choice }, ...content) {
  const button = (label, click) => element("button", { class: "action", type: "button", click }, label);
  const close = () => dialog.close();
  const choose = () => {
    close();
    choice.make();
  };
  const dialog = element(
    "dialog",
    {
      "aria-label": "Explanation",
      close: () => dialog.remove(),
      // The dialog has no padding, so only a click on the backdrop has it as its target.
      click: (event) => event.target === dialog && close(),
    },
    element(
      "div",
      { class: "explanation" },
      heading("Explanation", button("Close", close)),
      element("p", {}, text, choice && [" ", button(choice.text, choose)]),
      content,
    ),
  );
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}
