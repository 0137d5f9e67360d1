"use strict";

(() => {
  const { data, element, format } = Page;
  const { columns, shape, outcomes } = data;
  const TONES = { completed: "good", failed: "bad", "limit-exceeded": "bad", unfinished: "warn" };
  const STATISTICS = {
    mean: (values) => values.reduce((sum, value) => sum + value, 0) / values.length,
    median: (values) => (values[(values.length - 1) >> 1] + values[values.length >> 1]) / 2,
    smallest: (values) => values[0],
    largest: (values) => values.at(-1),
  };
  const MOST_POINTS_MARKED = 150;
  const MOST_BINS = 60;
  const MOST_OUTCOMES_LISTED = 20;
  const MOST_OUTCOMES_COLOURED = 5;

  const product = (sizes) => sizes.reduce((a, b) => a * b, 1);
  const shown = product(shape);
  const finite = (values) => Float64Array.from(values).filter(Number.isFinite).sort();
  const varies = (name) => name in columns && new Set(finite(columns[name])).size > 1;
  const labelOf = (name) => Page.labelled(name, name === "time" || name === "survival_time"
    ? data.timeUnit : data.units[data.paths.indexOf(name)]);
  const isDrift = (name) => (name.endsWith("_drift") || name === "energy_error") && columns[name].some((value) => value > 0);

  const spansDecades = (name) => name === "survival_time" && finite(columns[name])[0] > 0
    && finite(columns[name]).at(-1) > 100 * finite(columns[name])[0];

  /** The outcomes, the most common first. */
  const configurations = data.configurations.map((name, number) => ({ name, number, count: data.configurationCounts[number] }))
    .sort((first, second) => second.count - first.count);
  const coloured = configurations.length > 1 ? configurations.slice(0, MOST_OUTCOMES_COLOURED) : [];

  /** The paths that are not on the grid, whose values are drawn, scattered or from a table. */
  const drawnPaths = data.paths.slice(data.labels.length).filter(varies);

  /** Returns, for each cell of the grid that some sides span, the places of its members. */
  function cells(...sides) {
    const groups = Array.from({ length: product(sides.map((side) => shape[side])) }, () => []);
    const indexAlong = (side, place) => Math.floor(place / product(shape.slice(side + 1))) % shape[side];
    for (let place = 0; place < shown; place++) {
      groups[sides.reduce((cell, side) => cell * shape[side] + indexAlong(side, place), 0)].push(place);
    }
    return groups;
  }

  function summarise(name, places, statistic) {
    const values = finite(places.map((place) => columns[name][place]));
    return values.length ? STATISTICS[statistic](values) : NaN;
  }

  /** A path with noise added has its mean for a value. */
  function axisAlong(side) {
    const label = data.paths[side];
    const isNumeric = label in columns && data.labels[side].every((text) => !Number.isNaN(Number(text)));
    const values = isNumeric ? cells(side).map((places) => summarise(label, places, "mean")) : null;
    return { side, label: labelOf(label), values, ticks: values?.map((value) => format(value, 5)) ?? data.labels[side] };
  }

  const isUnresolved = (place) => data.unresolvedAt[place] === 1;

  /** The page lies in the sweep's folder, unless it has been copied. */
  function commandFor(member) {
    const path = location.protocol === "file:" ? decodeURIComponent(location.pathname).replace(/\/[^/]*$/, "").replace(/^\/(?=\w:)/, "") : "FOLDER";
    return `apsis sweep ${/^[\w./:+-]+$/.test(path) ? path : `'${path.replaceAll("'", "'\\''")}'`} --member ${member}`;
  }

  /** Returns the values of the members in a cell, with the paths and the column on show first. */
  function describe(places, name, statistic) {
    const members = places.map((place) => columns.member[place]).filter(Number.isFinite);
    if (members.length === 0) return "No row yet";
    const unresolved = places.filter(isUnresolved).length;
    const names = [...new Set([...data.paths, name, ...Object.keys(columns)])].filter((own) => own !== "member" && own in columns);
    return element("div",
      element("strong", members.length > 1 ? `The ${statistic} of ${members.length} members` : `Member ${members[0]}`),
      unresolved > 0 && ` (${members.length > 1 ? `${unresolved} ` : ""}not resolved)`,
      Page.table(null, names.map((own) => [labelOf(own), format(summarise(own, places, statistic), 6)]).filter(([, text]) => text !== "–")),
      element("pre", commandFor(members[0])));
  }

  function heatmap(parent, name, statistic, x, y) {
    const groups = cells(x.side, y.side);
    const at = (i, j) => groups[i * y.ticks.length + j];
    const values = x.ticks.map((_, i) => y.ticks.map((_, j) => summarise(name, at(i, j), statistic)));
    
    // Regular orbits tend to 2, and a few very chaotic ones would otherwise take the whole scale.
    const clipsMegno = name === "megno" && values.flat().some((value) => value > 4);
    Page.heatmap(parent, {
      title: labelOf(name),
      note: clipsMegno ? "2 is regular, and 4 or more chaotic." : "",
      x, y, values,
      log: isDrift(name) || spansDecades(name),
      range: clipsMegno ? [1.5, 4] : undefined,
      isMarked: (i, j) => at(i, j).some(isUnresolved),
      mark: "not resolved",
      describe: (i, j) => describe(at(i, j), name, statistic),
    });
  }

  function curve(parent, name, statistic, axis) {
    const groups = cells(axis.side);
    const x = axis.values ?? axis.ticks.map((_, i) => i + 1);
    const along = (column) => groups.map((places) => summarise(column, places, statistic));
    const points = x.length <= MOST_POINTS_MARKED;
    const doubted = along(name).map((value, i) => (groups[i].some(isUnresolved) ? value : NaN));
    const hasFormula = name === "deflection_deg" && "rutherford_deg" in columns;
    Page.chart(parent, {
      title: labelOf(name),
      note: axis.values ? "" : axis.ticks.map((text, i) => `${i + 1}: ${text}`).join(", "),
      height: 380,
      x: { label: axis.label },
      y: { label: labelOf(name), log: isDrift(name) },
      series: [
        { label: name, x, y: along(name), points, line: !points || Boolean(axis.values && !hasFormula) },
        ...(doubted.some(Number.isFinite) ? [{ label: "not resolved", x, y: doubted, points: true, line: false, color: Page.color(3) }] : []),
        ...(hasFormula ? [{ label: "Rutherford's formula", x, y: along("rutherford_deg"), dash: [6, 4] }] : []),
      ],
    });
  }

  function histogram(parent, name) {
    const log = isDrift(name);
    const values = finite(log ? columns[name].map(Math.log10) : columns[name]);
    const span = values.at(-1) - values[0];
    const counts = new Array(span > 0 ? Math.min(MOST_BINS, Math.ceil(Math.sqrt(values.length))) : 1).fill(0);
    const width = span / counts.length;
    values.forEach((value) => counts[Math.min(counts.length - 1, Math.floor((value - values[0]) / (width || 1)))]++);
    const at = (bin) => (log ? 10 ** (values[0] + bin * width) : values[0] + bin * width);
    const all = finite(columns[name]);
    Page.chart(parent, {
      title: `Distribution of ${labelOf(name)}`,
      note: Object.entries(STATISTICS).map(([label, of]) => `${label} ${format(of(all))}`).join(", "),
      height: 300,
      x: { label: labelOf(name), log, range: span > 0 ? [at(0), at(counts.length)] : undefined },
      y: { label: "members", range: [0, 1.08 * Math.max(...counts)] },
      series: [{ label: "members", x: counts.map((_, bin) => at(bin + 0.5)), y: counts, bars: true }],
    });
  }

  function scatter(parent, across, up) {
    const groupOf = (place) => coloured.findIndex(({ number }) => number === data.configurationAt[place]);
    const places = Array.from({ length: shown }, (_, place) => place).filter((place) => Number.isFinite(columns[across][place]));
    const dots = (label, members, more) => members.length > 0 && {
      label, x: members.map((place) => columns[across][place]), y: members.map((place) => columns[up][place]),
      points: places.length > MOST_POINTS_MARKED ? 3 : true, line: false, ...more,
    };
    const trusted = places.filter((place) => !isUnresolved(place));
    Page.chart(parent, {
      title: `${labelOf(up)} against ${labelOf(across)}`,
      height: 380,
      x: { label: labelOf(across), log: isDrift(across) || isSpreadInLogarithm(across) },
      y: { label: labelOf(up), log: isDrift(up) || isSpreadInLogarithm(up) || spansDecades(up) },
      series: [
        ...coloured.map(({ name }, group) => dots(name, trusted.filter((place) => groupOf(place) === group))),
        dots(coloured.length > 0 ? "others" : "members", trusted.filter((place) => groupOf(place) < 0)),
        dots("not resolved", places.filter(isUnresolved), { color: "gray" }),
      ].filter(Boolean),
    });
  }

  /** Positive values are better shown by their logarithm if their median is far nearer to the least than to the greatest. */
  function isSpreadInLogarithm(name) {
    const values = finite(columns[name]);
    return values[0] > 0 && values.at(-1) > 8 * STATISTICS.median(values);
  }

  /** The counting error of a share p among n members is the binomial sqrt(p (1 - p) / n). */
  function shares() {
    const total = configurations.reduce((sum, { count }) => sum + count, 0);
    const percent = (share, digits) => `${format(100 * share, digits)}%`;
    Page.section("Outcomes", `Who is bound to whom at the end, for ${format(total, 8)} members. A bracket is one orbit.${
      configurations.length > MOST_OUTCOMES_LISTED ? " summary.json has the rarer ones." : ""}`)
      .append(Page.table(["Outcome", "Members", "Share", "Counting error"], configurations.slice(0, MOST_OUTCOMES_LISTED).map(({ name, count }) =>
        [name, format(count, 8), percent(count / total, 4), `± ${percent(Math.sqrt(count * (total - count) / total ** 3), 2)}`])));
  }

  function drawnMembers() {
    const names = Object.keys(columns).filter((name) => name !== "member" && varies(name));
    const view = { across: drawnPaths[0], up: (coloured.length > 0 && drawnPaths[1]) || tellingColumn() || drawnPaths.at(-1) };
    const plots = element("div.plots");
    const draw = () => {
      plots.replaceChildren();
      scatter(plots, view.across, view.up);
    };
    const control = (title, key) => element("label.note", `${title} `,
      Page.choice(title, names, (index) => { view[key] = names[index]; draw(); }, names.indexOf(view[key])));
    Page.section("Members", `A dot for each${coloured.length > 0 ? ", coloured by its outcome" : ""}.`,
      control("Across", "across"), control("Up", "up")).append(plots);
    draw();
  }

  function tellingColumn() {
    return [...Object.keys(columns).filter((name) => name.endsWith("_final")).slice(0, 1), "megno", "survival_time", "deflection_deg",
      "closest_approach", "energy_drift"].find(varies);
  }

  /** The mean of such a column over the members at a point of the grid is the share of that outcome there. */
  function addShareColumns() {
    for (const { name, number } of data.labels.length > 0 ? coloured : []) {
      columns[`share of ${name}`] = Array.from(data.configurationAt, (own) => (Number.isFinite(own) ? Number(own === number) : NaN));
    }
  }

  function results() {
    const names = Object.keys(columns).filter((name) => name !== "member");
    if (names.length === 0) return;
    const axes = data.labels.map((_, side) => axisAlong(side)).filter((axis) => axis.ticks.length > 1);
    const view = { name: tellingColumn() ?? names.at(-1), statistic: "mean", x: axes[0], y: axes[1] };
    const plots = element("div.plots");
    const draw = () => {
      plots.replaceChildren();
      if (axes.length > 1 && view.x !== view.y) heatmap(plots, view.name, view.statistic, view.x, view.y);
      else if (axes.length > 0) curve(plots, view.name, view.statistic, view.x);
      if (axes.length === 0 || shape.at(-1) > 1) histogram(plots, view.name);
    };
    const control = (title, key, options, labels = options) => element("label.note", `${title} `,
      Page.choice(title, labels, (index) => { view[key] = options[index]; draw(); }, options.indexOf(view[key])));
    const paths = axes.map((axis) => axis.label);
    const pooled = axes.length > 2 || (axes.length > 0 && shape.at(-1) > 1);
    Page.section("Results",
      [shown < data.members && `An evenly spaced ${format(shown, 8)} of the members. members.csv has them all.`,
        axes.length > 1 && "Point at a cell for its values, and click to pin them.",
        `A member runs alone, with full output, with: ${commandFor("N")}`].filter(Boolean).join(" "),
      control("Column", "name", names),
      axes.length > 2 && [control("Across", "x", axes, paths), control("Up", "y", axes, paths)],
      pooled && control("Of several members", "statistic", Object.keys(STATISTICS))).append(plots);
    draw();
  }

  Page.header(data.shard ? `Apsis sweep, shard ${data.shard}` : "Apsis sweep", data.name, data.description).append(
    ...data.unresolved > 0 ? [Page.banner("bad", "Not resolved.", `The step was too long for ${data.unresolved} of the members.`)] : [],
    element("div.tiles", Object.entries(outcomes).map(([status, count]) =>
      Page.tile(status, format(count, 8), count === 1 ? "member" : "members", TONES[status] ?? ""))));
  addShareColumns();
  // On a grid the map or the curve is what one came for.
  const sharesFirst = data.labels.length === 0 && configurations.length > 1;
  if (sharesFirst) shares();
  results();
  if (drawnPaths.length > 0) drawnMembers();
  if (!sharesFirst && configurations.length > 0) shares();
  if (data.reasons.length > 0) {
    Page.section("Members that did not complete, or have a warning", "The first of them.")
      .append(Page.table(["Member", "Status", "Reason"], data.reasons));
  }
})();
