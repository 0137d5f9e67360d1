"use strict";

/**
 * Adds a card with a zoomable chart to a parent that is on the page, and returns the card. Drag zooms; a double click
 * resets. Points that are not finite, or not positive on a log axis, are left out.
 *
 *   title, note, height
 *   x, y:    { label, log, range: [low, high], describe: value => text for the legend }
 *   series:  [{ label, x, y, color, width, dash, fill, points (true or a size), line: false, bars }], each with its own x in any order
 *   curves:  [{ label, x, y, color, width, dash, points, radius }], drawn in the order given, so they may loop; NaN lifts the pen
 *   equal:   true for the same scale on both axes
 */
Page.chart = (() => {
  const { element, format, theme } = Page;
  const FONT = `12px ${getComputedStyle(document.body).fontFamily}`;

  function extent(arrays, transform) {
    let [low, high] = [Infinity, -Infinity];
    for (const values of arrays) {
      for (const value of Array.from(values, transform).filter(Number.isFinite)) {
        [low, high] = [Math.min(low, value), Math.max(high, value)];
      }
    }
    return low <= high ? [low, high] : [0, 0];
  }

  function roundTicks(low, high, count, leastStep = 0) {
    const rough = Math.max((high - low) / count, leastStep);
    const decade = 10 ** Math.floor(Math.log10(rough));
    const step = decade * [1, 2, 5, 10].find((factor) => factor * decade >= rough * 0.999);
    const first = Math.ceil(low / step);
    return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, i) => (first + i) * step);
  }

  // uPlot's own scales give up on a range such as 1e-30, or 1 ± 1e-15, so it only ever sees numbers of order one.
  function logAxis(options) {
    return {
      label: options.label,
      toPlot: (value) => (value > 0 ? Math.log10(value) : NaN),
      fromPlot: (value) => 10 ** value,
      ticks: (low, high, count) => high - low >= 2
        ? roundTicks(low, high, count, 1)
        : high - low > 0.7
          ? roundTicks(low - 1, high, 4, 1).flatMap((decade) => [1, 2, 5].map((factor) => decade + Math.log10(factor)))
            .filter((tick) => tick >= low && tick <= high)
          : roundTicks(10 ** low, 10 ** high, count).map(Math.log10),
      tickText: (tick) => Number.isInteger(tick) && (tick < -3 || tick > 5)
        ? `10${Page.superscript(tick)}`
        : format(10 ** tick, 8),
    };
  }

  function linearAxis(options, arrays) {
    const [low, high] = options.range ?? extent(arrays, (value) => value);
    const narrow = high > low && high - low < 1e-5 * Math.abs(high);
    const offset = narrow ? Number(low.toPrecision(Math.min(16, Math.ceil(Math.log10(Math.abs(high) / (high - low)))))) : 0;
    const unit = 10 ** Math.floor(Math.log10(high - low || Math.abs(high) || 1));
    return {
      label: narrow ? `${options.label} ${offset < 0 ? "+" : "−"} ${format(Math.abs(offset), 16)}` : options.label,
      toPlot: (value) => (value - offset) / unit,
      fromPlot: (value) => value * unit + offset,
      ticks: roundTicks,
      tickText: (tick) => format(tick * unit, 10),
    };
  }

  function axisOf(options, arrays, margin) {
    const axis = options.log ? logAxis(options) : linearAxis(options, arrays);
    const pad = ([low, high]) => (high > low ? [low - margin * (high - low), high + margin * (high - low)] : [low - 1, high + 1]);
    return {
      ...axis,
      pad,
      range: options.range?.map(axis.toPlot) ?? pad(extent(arrays, axis.toPlot)),
      describe: (value) => (value == null ? "" : (options.describe ?? ((v) => format(v, 7)))(axis.fromPlot(value))),
    };
  }

  const axisStyle = (axis, vertical) => ({
    label: axis.label,
    font: FONT,
    labelFont: FONT,
    labelSize: 20,
    stroke: () => theme("muted"),
    grid: { stroke: () => theme("line"), width: 1 },
    ticks: { show: false },
    size: (plot, texts) => (vertical ? 14 + 7.2 * Math.max(4, ...(texts ?? []).map((text) => text.length)) : 24),
    splits: (plot, index, low, high) => axis.ticks(low, high, vertical ? plot.height / 36 : plot.width / 85),
    values: (plot, ticks) => ticks.map(axis.tickText),
  });

  const pointSize = (series) => (series.points > 1 ? series.points : 8);

  function seriesStyle(series, index, y) {
    const color = series.color ?? Page.color(index);
    return {
      label: series.label,
      stroke: color,
      fill: series.fill ?? (series.bars ? `${color}99` : undefined),
      fillTo: (plot) => plot.scales.y.min,
      width: series.width ?? 1.5,
      dash: series.dash,
      spanGaps: true,
      points: { show: Boolean(series.points) || series.x.length === 1, size: pointSize(series), fill: color },
      value: (plot, value) => y.describe(value),
      ...(series.bars && { paths: uPlot.paths.bars({ size: [0.92, Infinity] }) }),
      ...(series.line === false && { paths: () => null }),
    };
  }

  function columns(series, x, y) {
    const points = Array.from(series.x, (value, i) => [x.toPlot(value), y.toPlot(series.y[i])])
      .filter((point) => point.every(Number.isFinite))
      .sort((a, b) => a[0] - b[0]);
    return [points.map((point) => point[0]), points.map((point) => point[1])];
  }

  /** Takes where a pair of values lies, and the size of a pixel. */
  function drawCurve(pen, curve, place, pixel) {
    pen.strokeStyle = pen.fillStyle = curve.color ?? Page.color(0);
    pen.lineWidth = (curve.width ?? 1.5) * pixel;
    pen.lineJoin = "round";
    pen.setLineDash(curve.dash ?? []);
    pen.beginPath();
    let penDown = false;
    curve.x.forEach((value, i) => {
      const at = place(value, curve.y[i]);
      pen[penDown && !curve.points ? "lineTo" : "moveTo"](...at);
      if (curve.points) pen.arc(...at, (curve.radius ?? 4.5) * pixel, 0, 2 * Math.PI);
      penDown = at.every(Number.isFinite);
    });
    pen[curve.points ? "fill" : "stroke"]();
  }

  function drawCurves({ ctx, bbox, valToPos }, curves, x, y) {
    ctx.save();
    ctx.beginPath();
    ctx.rect(bbox.left, bbox.top, bbox.width, bbox.height);
    ctx.clip();
    const place = (across, up) => [valToPos(x.toPlot(across), "x", true), valToPos(y.toPlot(up), "y", true)];
    curves.forEach((curve) => drawCurve(ctx, curve, place, devicePixelRatio));
    ctx.restore();
  }

  /** Returns the chart as it is zoomed, for saving. */
  function picture(plot, series, curves, x, y) {
    const box = { left: 96, top: 8, width: plot.bbox.width / devicePixelRatio, height: plot.bbox.height / devicePixelRatio };
    const share = ({ min, max }, value) => (value - min) / (max - min);
    const across = (value) => box.left + box.width * share(plot.scales.x, value);
    const up = (value) => box.top + box.height * (1 - share(plot.scales.y, value));
    const lines = series.map((line, i) => ({ ...line, color: line.color ?? Page.color(i) })).filter((_, i) => plot.series[i + 1].show);
    const keyed = [...lines, ...curves].filter((line) => line.label);
    const paint = (pen, paper) => {
      paintAxes(pen, paper, box, { ...x, ...plot.scales.x, place: across }, { ...y, ...plot.scales.y, place: up });
      const inside = pen.within(box.left, box.top, box.width, box.height);
      for (const line of lines) {
        const [left, heights] = columns(line, x, y);
        paintSeries(inside, { ...line, x: left.map(across), y: heights.map(up) }, box);
      }
      curves.forEach((curve) => drawCurve(inside, curve, (a, b) => [across(x.toPlot(a)), up(y.toPlot(b))], 1));
      keyed.forEach((line, i) => {
        const [left, top] = [box.left + (i % 2) * box.width / 2, box.top + box.height + 54 + 16 * (i >> 1)];
        const isDot = line.points && (line.line === false || curves.includes(line));
        drawCurve(pen, { ...line, points: isDot, radius: 3, x: isDot ? [left + 9] : [left, left + 18], y: [top, top] }, (...at) => at, 1);
        Object.assign(pen, { fillStyle: paper("ink"), textAlign: "left" }).fillText(line.label, left + 24, top);
      });
    };
    return { width: box.left + box.width + 36, height: box.height + 62 + 16 * Math.ceil(keyed.length / 2), paint };
  }

  function paintAxes(pen, paper, box, x, y) {
    const [right, bottom] = [box.left + box.width, box.top + box.height];
    const rule = (ends, color) => drawCurve(pen, { ...ends, color: paper(color), width: 1 }, (...at) => at, 1);
    const write = (textAlign) => Object.assign(pen, { fillStyle: paper("ink"), textAlign });
    for (const tick of x.ticks(x.min, x.max, box.width / 85)) {
      rule({ x: [x.place(tick), x.place(tick)], y: [box.top, bottom] }, "line");
      write("center").fillText(x.tickText(tick), x.place(tick), bottom + 13);
    }
    for (const tick of y.ticks(y.min, y.max, box.height / 30)) {
      rule({ x: [box.left, right], y: [y.place(tick), y.place(tick)] }, "line");
      write("right").fillText(y.tickText(tick), box.left - 7, y.place(tick));
    }
    rule({ x: [box.left, box.left, right], y: [box.top, bottom, bottom] }, "muted");
    write("center").fillText(x.label, box.left + box.width / 2, bottom + 32);
    Page.upright(pen, y.label, 12, box.top + box.height / 2);
  }

  /** Takes a series in pixels. */
  function paintSeries(pen, line, box) {
    const draw = (style) => drawCurve(pen, { ...line, ...style }, (...at) => at, 1);
    if (line.bars) {
      const width = 0.92 * (line.x.length > 1 ? line.x[1] - line.x[0] : box.width / 3);
      pen.fillStyle = line.color;
      line.x.forEach((left, i) => pen.fillRect(left - width / 2, line.y[i], width, Math.max(0, box.top + box.height - line.y[i])));
    } else if (line.line !== false) {
      draw({ points: false });
    }
    if (line.points || line.x.length === 1) draw({ points: true, radius: pointSize(line) / 2 });
  }

  /** Widens whichever axis is drawn to the larger scale. */
  function equalize(plot, x, y) {
    const sides = [["x", x, plot.bbox.width], ["y", y, plot.bbox.height]];
    const span = ([, axis]) => axis.fromPlot(axis.range[1]) - axis.fromPlot(axis.range[0]);
    const perPixel = Math.max(...sides.map((side) => span(side) / side[2]));
    for (const [key, axis, pixels] of sides) {
      const middle = axis.fromPlot((axis.range[0] + axis.range[1]) / 2);
      const [min, max] = [-1, 1].map((sign) => axis.toPlot(middle + sign * perPixel * pixels / 2));
      plot.setScale(key, { min, max });
    }
  }

  const plainText = (node) => (node?.nodeName === "SUP" ? `^${node.textContent}` : node?.data ?? [...node?.childNodes ?? []].map(plainText).join(""));

  return function chart(parent, { title, note, height = 230, series = [], curves = [], equal, ...axes }) {
    const frame = element(series.length === 1 ? "div.chart.single" : "div.chart");
    const all = [...series, ...curves];
    const caption = Page.note(note);
    const saving = Page.saving(title, () => ({ ...picture(plot, series, curves, x, y), note: plainText(caption) }),
      () => [["series", axes.x.label, axes.y.label], ...all.flatMap((line) =>
        Array.from(line.x, (value, i) => [line.label ?? title, value, line.y[i]]).filter(([, value]) => Number.isFinite(value)))]);
    const card = Page.add(parent, "div.card", element("div.row", element("h3", title), caption, saving), frame);
    const x = axisOf(axes.x, all.map((line) => line.x), curves.length || series.some((s) => s.points || s.bars) ? 0.04 : 0);
    const y = axisOf(axes.y, all.map((line) => line.y), 0.07);
    const followsData = !axes.y.range && !curves.length;
    // The last table only stretches x over its whole range.
    const data = uPlot.join([...series.map((line) => columns(line, x, y)), [x.range]]);
    const plot = new uPlot({
      width: frame.clientWidth,
      height,
      padding: [12, 32, 0, 0],
      pxAlign: false,
      scales: {
        x: { time: false, range: (_, low, high) => [low, high] },
        y: { range: (_, low, high) => (followsData && low != null ? y.pad([low, high]) : y.range) },
      },
      axes: [axisStyle(x, false), { ...axisStyle(y, true), ...(equal && { size: 72 }) }],
      series: [{ label: " ", value: (_, value) => x.describe(value) }, ...series.map((line, i) => seriesStyle(line, i, y))],
      legend: { show: series.length > 0 },
      cursor: { drag: { x: !equal, y: !equal, uni: 30 } },
      hooks: { draw: [(drawn) => drawCurves(drawn, curves, x, y), () => { frame.dataset.drawn = ""; }] },
    }, data, frame);
    const fit = () => {
      if (frame.clientWidth > 0) plot.setSize({ width: frame.clientWidth, height });
      plot.redraw(false, true);
      if (equal) queueMicrotask(() => equalize(plot, x, y));
    };
    queueMicrotask(() => Page.keepDrawn(frame, fit));
    return card;
  };
})();
