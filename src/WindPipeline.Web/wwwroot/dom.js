// Builds elements. Text only ever becomes text nodes, so no name can turn into markup.

function build(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes ?? {})) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (value !== null && value !== undefined && value !== false) element.setAttribute(name, value);
  }
  return fill(element, ...children);
}

export const h = (tag, attributes, ...children) => build(document.createElement(tag), attributes, children);

export const svg = (tag, attributes, ...children) =>
  build(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

export function fill(element, ...children) {
  element.replaceChildren(...children.flat(Infinity).filter((child) => child !== null && child !== undefined && child !== false));
  return element;
}

export const number = (value, decimals) =>
  value === null || value === undefined
    ? ""
    : value
        .toFixed(decimals)
        .replace(/^-(?=[0.]*$)/, "")
        .replace("-", "−");

export const time = (text) => (text ? text.slice(0, 19).replace("T", " ") : "");

export const list = (lines) =>
  h(
    "ul",
    null,
    lines.map((line) => h("li", null, line)),
  );

export const warnings = (lines) => lines.map((line) => h("p", { class: "warning" }, line));

export const alert = () => h("p", { class: "error", role: "alert" });

let fields = 0;

/** A control with its label, and a place for a message beside it. */
export function field(label, control) {
  control.id = `field-${++fields}`;
  const message = h("span", { class: "error", id: `${control.id}-error`, role: "alert" });
  control.setAttribute("aria-describedby", message.id);
  control.complain = (text) => {
    message.textContent = text;
    control.ariaInvalid = `${text !== ""}`;
  };
  return h("div", { class: "field" }, h("label", { for: control.id }, label), control, message);
}

/** Options are values, or pairs of a value and its text. */
export function choose(select, options, chosen) {
  const pairs = options.map((option) => (Array.isArray(option) ? option : [option, option]));
  return fill(
    select,
    pairs.map(([value, text]) => h("option", { value, selected: `${value}` === `${chosen}` }, text)),
  );
}

/** A column is a heading, a key or a function of the row, and for numbers their decimals. */
export function table(label, columns, rows) {
  const kind = (decimals) => ({ class: decimals === undefined ? null : "number" });
  const cell = (row, [, value, decimals]) => {
    const content = typeof value === "function" ? value(row) : row[value];
    return h("td", kind(decimals), decimals === undefined ? content : number(content, decimals));
  };
  return h(
    "div",
    { class: "scroll", tabindex: 0, role: "region", "aria-label": label },
    h(
      "table",
      null,
      h(
        "thead",
        null,
        h(
          "tr",
          null,
          columns.map(([heading, , decimals]) => h("th", { scope: "col", ...kind(decimals) }, heading)),
        ),
      ),
      h(
        "tbody",
        null,
        rows.map((row) =>
          h(
            "tr",
            null,
            columns.map((column) => cell(row, column)),
          ),
        ),
      ),
    ),
  );
}

/** Runs only the latest of overlapping loads to its end, so that a slow answer cannot replace a newer one. */
export function latest(load, show, complain) {
  let count = 0;
  return async (...values) => {
    const own = ++count;
    try {
      const loaded = await load(...values);
      if (own === count) show(loaded);
    } catch (fault) {
      if (own === count) complain(fault.message);
    }
  };
}
