// Builds DOM elements. Children are appended only as nodes or as text, so data cannot become markup.

export function element(tag, attributes = {}, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") {
      node.addEventListener(name, value);
    } else if (value != null && value !== false) {
      node.setAttribute(name, value);
    }
  }
  node.append(...present(children));
  return node;
}

/** Flattens nested lists of children, and drops the empty values that a false condition leaves. */
export function present(children) {
  return children.flat(Infinity).filter((child) => child != null && child !== false);
}

export function note(...text) {
  return element("p", { class: "note" }, text);
}

/** A message that is shown in place of results, and tells the user what to do. */
export function message(title, advice, role = "status") {
  return element("section", { class: "card message", role }, element("h2", {}, title), element("p", {}, advice));
}

export function heading(title, ...actions) {
  return element("div", { class: "heading" }, element("h2", {}, title), actions);
}

/** Builds links from an object that maps each label to its URL. */
export function downloadLinks(downloads = {}) {
  return Object.entries(downloads).map(([label, { href, name }]) =>
    element("a", { class: "action", href, download: name, "aria-label": `Download ${name}` }, label),
  );
}

/** Each column is [title, row => content, optional class]. */
export function table(label, columns, rows) {
  const titles = columns.map(([title, , kind]) => element("th", { scope: "col", class: kind }, title));
  const cells = (row) => columns.map(([, content, kind]) => element("td", { class: kind }, content(row)));
  const body = rows.map((row) => element("tr", {}, cells(row)));
  return element(
    "div",
    { class: "scroll", tabindex: 0, role: "group", "aria-label": label },
    element("table", {}, element("thead", {}, element("tr", {}, titles)), element("tbody", {}, body)),
  );
}

/** A `long` table scrolls within its card. */
export function tableCard({ title, caption, downloads, half, long }, columns, rows) {
  return element(
    "section",
    { class: ["card", half && "half", long && "long"].filter(Boolean).join(" ") },
    heading(title, downloadLinks(downloads)),
    caption && note(caption),
    table(title, columns, rows),
  );
}
