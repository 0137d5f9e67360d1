"use strict";

/** The building blocks of a page. A child may be a node, text, a list of children, or null for nothing. */
const Page = (() => {
  const PALETTE = ["#2b7de9", "#e8833a", "#1fa187", "#d6456b", "#8a63d2", "#c9a20a", "#27b0d4", "#a9714b", "#7cb342",
    "#d86fc5"];
  const main = document.querySelector("main");

  const unpack = (key, value) => typeof value?.float64 === "string"
    ? new Float64Array(Uint8Array.from(atob(value.float64), (c) => c.charCodeAt(0)).buffer)
    : value;

  /** Makes an element, such as element("p.note", text). */
  function element(selector, ...children) {
    const [tag, ...classes] = selector.split(".");
    const node = document.createElement(tag);
    node.classList.add(...classes.filter(Boolean));
    node.append(...children.flat(Infinity).filter((child) => child != null && child !== false));
    return node;
  }

  /** Appends a child and returns it. */
  const add = (parent, selector, ...children) => parent.appendChild(element(selector, ...children));

  const note = (text) => (text ? element("p.note", text) : null);

  /** Starts the page. Returns the header, to which a banner and tiles may be added. */
  const header = (kicker, title, description) => add(main, "header",
    element("div", element("div.kicker", kicker), element("h1", title), note(description)));

  const section = (title, text, ...controls) => add(main, "section",
    element("div.row", element("div", element("h2", title), note(text)), controls));

  /** The tone is "good", "warn", "bad" or empty. */
  const banner = (tone, headline, text) => element(`div.card.banner.${tone}`, element("strong", headline), " ", text);

  const tile = (label, figure, text, tone = "") =>
    element(`div.card.${tone}`, element("div.note", label), element("div.figure", figure), note(text));

  /** A number or a date must not break across lines. */
  const cellFor = (value) => (/^[−+-]?\d[\d.,:×⁻⁰¹²³⁴⁵⁶⁷⁸⁹eE +-]{0,30}$/.test(value) ? "td.number" : "td");

  /** Without column headings, the first cell of each row is its heading. */
  const table = (headings, rows) => element("div.card.scroll", element("table.facts",
    headings && element("tr", headings.map((heading) => element("th", heading))),
    rows.map((row) => element("tr", row.map((cell, i) => element(headings || i > 0 ? cellFor(cell) : "th", cell))))));

  /** A drop-down list that reports the index of the chosen label. */
  function choice(name, labels, onChange, selected = 0) {
    const list = element("select", labels.map((label) => element("option", label)));
    list.ariaLabel = name;
    list.selectedIndex = selected;
    list.onchange = () => onChange(list.selectedIndex);
    return list;
  }

  const superscript = (integer) => [...String(integer)].map((c) => (c === "-" ? "⁻" : "⁰¹²³⁴⁵⁶⁷⁸⁹"[c])).join("");

  /** A number for people, such as 365.3 or 2.1×10⁻¹⁴. */
  function format(value, digits = 4) {
    if (!Number.isFinite(value)) return "–";
    const [mantissa, exponent] = value.toExponential(digits - 1).split("e").map(Number);
    const text = exponent >= -3 && exponent < 7
      ? Number(value.toPrecision(digits)).toLocaleString("en", { maximumFractionDigits: 20 })
      : `${mantissa}×10${superscript(exponent)}`;
    return text.replace("-", "−");
  }

  const darkTheme = matchMedia("(prefers-color-scheme: dark)");

  /** Calls a function now and whenever a drawing is out of date, for as long as its element is on the page. */
  function keepDrawn(node, draw) {
    const redraw = () => (node.isConnected ? draw() : stop.abort());
    const stop = new AbortController();
    addEventListener("resize", redraw, { signal: stop.signal });
    darkTheme.addEventListener("change", redraw, { signal: stop.signal });
    draw();
  }

  return {
    data: JSON.parse(document.getElementById("data").textContent, unpack),
    color: (index) => PALETTE[index % PALETTE.length],
    theme: (name) => getComputedStyle(main).getPropertyValue(`--${name}`),
    labelled: (name, unit) => (unit ? `${name} (${unit})` : name),
    element, add, note, header, section, banner, tile, table, choice, superscript, format, darkTheme, keepDrawn,
  };
})();
