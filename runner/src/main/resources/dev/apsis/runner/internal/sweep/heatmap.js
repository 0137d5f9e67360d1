"use strict";

/**
 * Adds a card with a heat map, in which a cell without a value stays empty.
 *
 *   x, y:      { label, ticks: the text of each column or row }
 *   values:    for each column, its cells from the bottom up
 *   log, range: the colour scale. Values beyond the range take the colour of its end.
 *   isMarked:  (column, row) => whether the cell gets a cross, which `mark` explains
 *   describe:  (column, row) => what to show beside the pointer. A click pins it.
 */
Page.heatmap = (() => {
  const { element, format, theme } = Page;
  const VIRIDIS = [[68, 1, 84], [59, 82, 139], [33, 145, 140], [94, 201, 98], [253, 231, 37]];
  const MARGIN = { left: 86, right: 104, top: 10, bottom: 48 };

  function colour(share) {
    const place = Math.min(1, Math.max(0, share)) * (VIRIDIS.length - 1);
    const below = Math.min(VIRIDIS.length - 2, Math.floor(place));
    return `rgb(${VIRIDIS[below].map((low, i) => Math.round(low + (place - below) * (VIRIDIS[below + 1][i] - low)))})`;
  }

  function scaleOf(values, log, range) {
    const transform = log ? Math.log10 : (value) => value;
    const finite = (range ?? values.flat()).map(transform).filter(Number.isFinite);
    const low = finite.reduce((a, b) => Math.min(a, b), Infinity);
    const span = finite.reduce((a, b) => Math.max(a, b), -Infinity) - low;
    return {
      share: (value) => (span > 0 ? (transform(value) - low) / span : 0),
      valueAt: (share) => (log ? 10 ** (low + share * span) : low + share * span),
    };
  }

  function drawAxes(pen, box, x, y) {
    const spaced = (ticks, room) => [...ticks.entries()].filter(([i]) => i % Math.ceil(ticks.length / room) === 0);
    pen.textAlign = "center";
    for (const [i, text] of spaced(x.ticks, box.width / 80)) {
      pen.fillText(text, box.left + (i + 0.5) * box.width / x.ticks.length, box.bottom + 14, 76);
    }
    pen.fillText(x.label, box.left + box.width / 2, box.bottom + 36);
    Page.upright(pen, y.label, 10, box.bottom - box.height / 2);
    pen.textAlign = "right";
    for (const [i, text] of spaced(y.ticks, box.height / 36)) {
      pen.fillText(text, box.left - 8, box.bottom - (i + 0.5) * box.height / y.ticks.length, 58);
    }
  }

  function drawKey(pen, box, scale) {
    const left = box.left + box.width + 14;
    pen.textAlign = "left";
    for (const share of [0, 0.25, 0.5, 0.75, 1]) {
      pen.fillText(format(scale.valueAt(share), 3), left + 20, box.bottom - share * box.height, 68);
    }
    for (let up = 0; up < box.height; up++) {
      pen.fillStyle = colour(up / box.height);
      pen.fillRect(left, box.bottom - up - 1, 14, 1.5);
    }
  }

  function drawCross(pen, x, y, radius) {
    for (const [strokeStyle, lineWidth] of [["#fff", 2.6], ["#c22f3e", 1.2]]) {
      Object.assign(pen, { strokeStyle, lineWidth });
      pen.beginPath();
      for (const slope of [1, -1]) {
        pen.moveTo(x - radius, y - slope * radius);
        pen.lineTo(x + radius, y + slope * radius);
      }
      pen.stroke();
    }
  }

  function drawCells(pen, box, values, scale, isMarked) {
    // Edges on whole pixels leave no seams between the cells.
    const snap = (position) => Math.round(position * devicePixelRatio) / devicePixelRatio;
    values.forEach((column, i) => column.forEach((value, j) => {
      if (Number.isNaN(value)) return;
      const [left, right] = [i, i + 1].map((edge) => snap(box.left + edge * box.width / values.length));
      const [bottom, top] = [j, j + 1].map((edge) => snap(box.bottom - edge * box.height / column.length));
      pen.fillStyle = colour(scale.share(value));
      pen.fillRect(left, top, right - left, bottom - top);
      if (isMarked(i, j)) drawCross(pen, (left + right) / 2, (top + bottom) / 2, Math.min(4, (right - left) / 4, (bottom - top) / 4));
    }));
  }

  /** Returns a box that shows something beside the pointer, within the window. A click pins it, and another lets it go. */
  function readout(canvas, contentAt) {
    const box = element("div.card.readout");
    box.hidden = true;
    const show = (event) => {
      const content = contentAt(event);
      box.hidden = content == null;
      box.replaceChildren(content ?? "");
      const { left, top } = canvas.parentElement.getBoundingClientRect();
      const x = event.clientX + (event.clientX + box.offsetWidth + 30 < innerWidth ? 16 : -box.offsetWidth - 16);
      const y = Math.min(event.clientY + 16, innerHeight - box.offsetHeight - 8);
      Object.assign(box.style, { left: `${Math.max(8, x) - left}px`, top: `${Math.max(8, y) - top}px` });
    };
    const isPinned = () => box.classList.contains("pinned");
    canvas.onpointermove = (event) => isPinned() || show(event);
    canvas.onpointerleave = () => { box.hidden = !isPinned(); };
    canvas.onclick = (event) => {
      const before = isPinned() && box.textContent;
      show(event);
      box.classList.toggle("pinned", !box.hidden && box.textContent !== before);
    };
    return box;
  }

  return function heatmap(parent, { title, note, x, y, values, log, range, isMarked, mark, describe }) {
    const canvas = element("canvas.heatmap");
    const scale = scaleOf(values, log, range);
    const cells = values.flatMap((column, i) => column.map((_, j) => [i, j]));
    const caption = cells.some((cell) => isMarked(...cell)) ? `${note} A cross marks a cell that is ${mark}.` : note;
    const frame = () => ({
      left: MARGIN.left,
      bottom: canvas.clientHeight - MARGIN.bottom,
      width: canvas.clientWidth - MARGIN.left - MARGIN.right,
      height: canvas.clientHeight - MARGIN.top - MARGIN.bottom,
    });
    const paint = (pen, inks) => {
      pen.fillStyle = inks("muted");
      drawAxes(pen, frame(), x, y);
      drawKey(pen, frame(), scale);
      drawCells(pen, frame(), values, scale, isMarked);
    };
    const saving = Page.saving(title, () => ({ note: caption, width: canvas.clientWidth, height: canvas.clientHeight, paint }),
      () => [[x.label, y.label, title, mark],
        ...cells.map(([i, j]) => [(x.values ?? x.ticks)[i], (y.values ?? y.ticks)[j], values[i][j], Number(isMarked(i, j))])]);
    Page.add(parent, "div.card.map", element("div.row", element("h3", title), Page.note(caption), saving), canvas, readout(canvas, (event) => {
      const [box, { left, top }] = [frame(), canvas.getBoundingClientRect()];
      const column = Math.floor((event.clientX - left - box.left) / box.width * x.ticks.length);
      const row = Math.floor((box.bottom - event.clientY + top) / box.height * y.ticks.length);
      return values[column]?.[row] === undefined ? null : describe(column, row);
    }));
    Page.keepDrawn(canvas, () => {
      [canvas.width, canvas.height] = [canvas.clientWidth, canvas.clientHeight].map((side) => side * devicePixelRatio);
      const pen = canvas.getContext("2d");
      pen.scale(devicePixelRatio, devicePixelRatio);
      pen.font = `12px ${getComputedStyle(document.body).fontFamily}`;
      pen.textBaseline = "middle";
      paint(pen, theme);
    });
  };
})();
