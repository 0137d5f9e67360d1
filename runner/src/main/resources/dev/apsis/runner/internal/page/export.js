"use strict";

/** Saves a picture as SVG and its data as CSV. The SVG is light whatever the theme, since it is meant for paper. */
{
  const { element } = Page;
  const PAPER = { ink: "#18202c", muted: "#4a5565", line: "#dde2e9", card: "#ffffff" };
  const ANCHORS = { left: "start", center: "middle", right: "end" };
  const round = (value) => Math.round(100 * value) / 100;

  /** Takes the calls of a canvas that the pages use, and makes the elements of an SVG. */
  class SvgPen {
    fillStyle = PAPER.ink;
    strokeStyle = PAPER.ink;
    lineWidth = 1;
    globalAlpha = 1;
    textAlign = "left";
    font = "12px sans-serif";
    #dash = [];
    #path = "";
    #parent;

    constructor(parent) { this.#parent = parent; }

    static add(parent, tag, attributes = {}) {
      const node = parent.appendChild(document.createElementNS(parent.namespaceURI, tag));
      Object.entries(attributes).forEach(([name, value]) => value != null && node.setAttribute(name, value));
      return node;
    }

    /** Returns a pen that draws only within a rectangle, with the same coordinates. */
    within(x, y, width, height) {
      return new SvgPen(SvgPen.add(this.#parent, "svg", { x, y, width, height, viewBox: `${x} ${y} ${width} ${height}` }));
    }

    setLineDash(dash) { this.#dash = dash; }
    beginPath() { this.#path = ""; }
    moveTo(x, y) { this.#extend("M", x, y); }
    lineTo(x, y) { this.#extend(this.#path ? "L" : "M", x, y); }

    /** Draws only whole circles. */
    arc(x, y, radius) {
      const half = (side) => `a${radius} ${radius} 0 1 0 ${2 * side * radius} 0`;
      if (this.#extend("M", x - radius, y)) this.#path += half(1) + half(-1);
    }

    stroke() {
      this.#draw("path", { d: this.#path, fill: "none", stroke: this.strokeStyle, "stroke-width": this.lineWidth,
        "stroke-linejoin": "round", "stroke-dasharray": this.#dash.join(" ") || null });
    }

    fill() { this.#draw("path", { d: this.#path, fill: this.fillStyle }); }

    fillRect(x, y, width, height) {
      if (Number.isFinite(x + y + width + height)) {
        this.#draw("rect", { x: round(x), y: round(y), width: round(width), height: round(height), fill: this.fillStyle,
          "shape-rendering": "crispEdges" });
      }
    }

    fillText(text, x, y) {
      const node = this.#draw("text", { x: round(x), y: round(y), fill: this.fillStyle, style: `font: ${this.font}`,
        "text-anchor": ANCHORS[this.textAlign], "dominant-baseline": "central" });
      node.textContent = String(text).replace(/\p{Cc}/gu, " ");
      return node;
    }

    measureText(text) { return { width: 6.6 * text.length }; }

    #extend(command, x, y) {
      if (Number.isFinite(x + y)) this.#path += `${command}${round(x)} ${round(y)}`;
      return Number.isFinite(x + y);
    }

    #draw(tag, attributes) {
      return SvgPen.add(this.#parent, tag, { ...attributes, opacity: this.globalAlpha < 1 ? round(this.globalAlpha) : null });
    }
  }

  /** Writes text that reads upward, with either kind of pen. */
  Page.upright = (pen, text, x, y) => {
    if (pen instanceof SvgPen) return pen.fillText(text, x, y).setAttribute("transform", `rotate(-90 ${x} ${y})`);
    pen.save();
    pen.rotate(-Math.PI / 2);
    pen.fillText(text, -y, x);
    pen.restore();
  };

  function svgOf({ title, note, width, height, paint }) {
    const svg = document.createElementNS("http://www.w3.org/2000/svg", "svg");
    const pen = new SvgPen(svg);
    const lines = (note ?? "").match(new RegExp(`\\S.{0,${Math.floor(width / 6.6) - 4}}(?=\\s|$)|\\S+`, "g")) ?? [];
    const top = 32 + 16 * lines.length;
    Object.entries({ width, height: top + height, viewBox: `0 0 ${width} ${top + height}` }).forEach((pair) => svg.setAttribute(...pair));
    pen.fillStyle = PAPER.card;
    pen.fillRect(0, 0, width, top + height);
    pen.fillStyle = PAPER.muted;
    lines.forEach((line, i) => pen.fillText(line, 10, 36 + 16 * i));
    Object.assign(pen, { fillStyle: PAPER.ink, font: "bold 14px sans-serif" }).fillText(title, 10, 16);
    paint(new SvgPen(SvgPen.add(svg, "g", { transform: `translate(0 ${top})` })), (name) => PAPER[name]);
    return new XMLSerializer().serializeToString(svg);
  }

  /** Text that a spreadsheet would run stands behind an apostrophe, as in a run's tables. */
  const cellOf = (value) => (typeof value === "number"
    ? (Number.isFinite(value) ? String(value) : "")
    : `"${String(value).replace(/^[=+\-@']/, "'$&").replaceAll('"', '""')}"`);

  Page.save = (name, type, text) => {
    const href = URL.createObjectURL(new Blob([text], { type }));
    Object.assign(element("a"), { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60e3);
  };

  /**
   * Returns the two buttons.
   *
   *   picture:  () => { note, width, height, paint: (pen, theme) => draws it }
   *   rows:     () => the rows of the table, its titles first
   */
  Page.saving = (title, picture, rows) => {
    const name = title.replace(/[^\p{L}\p{N}]+/gu, "-").replace(/^-|-$/g, "").toLowerCase() || "chart";
    const button = (label, type, text) => Object.assign(element("button", label), {
      ariaLabel: `Save ${title} as ${label}`,
      onclick: () => Page.save(`${name}.${label.toLowerCase()}`, type, text()),
    });
    return element("span.saving",
      button("SVG", "image/svg+xml", () => svgOf({ title, ...picture() })),
      button("CSV", "text/csv", () => rows().map((row) => `${row.map(cellOf).join(",")}\n`).join("")));
  };
}
