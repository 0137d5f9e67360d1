"use strict";

/** Adds the sections for a run's cluster, its measures, the variables of its laws, its surfaces of section, and its transits. */
Page.measures = ({ count, series, cluster, variables, sections, transits }, { timeAxis, scaled, units }) => {
  const { add, chart, color, format, labelled } = Page;
  const MOST_POINTS_MARKED = 400;

  if (cluster.length > 0) {
    const grid = add(Page.section("The cluster", "cluster.csv has these values."), "div.grid");
    const line = ({ t, y }, label) => ({ label, x: scaled(t), y, width: 1.2 });
    chart(grid, {
      title: "Lagrange radii", note: "Each holds a share of the mass, around the density centre.", height: 260,
      x: timeAxis(false), y: { label: labelled("radius", units.length), log: true },
      series: ["10%", "50%", "90%"].map((share, index) => line(cluster[index], share)),
    });
    chart(grid, {
      title: "Hard binaries", note: "They are bound by more than a star's mean kinetic energy.", height: 260,
      x: timeAxis(false), y: { label: "binaries" }, series: [line(cluster[3], "binaries")],
    });
  }

  if (series.length > 0) {
    const more = count > series.length ? `These are the first ${series.length}; measures.csv has all.` : "";
    const grid = add(Page.section("Measures", more), "div.grid");
    series.forEach(({ name, formula, t, y }, index) => chart(grid, {
      title: name, note: formula, height: 200, x: timeAxis(false), y: { label: name },
      series: [{ label: name, x: scaled(t), y, color: color(index), width: 1.2 }],
    }));
  }

  if (variables.length > 0) {
    const KNOWN = {
      spin: ["Rate of spin", labelled("spin", `rad per ${units.time || "unit time"}`)],
      obliquity: ["Obliquity", "tilt to the orbit (deg)"],
      mass: ["Mass", labelled("mass", units.mass)],
    };
    const grid = add(Page.section("Variables", "What the laws evolve, for the first few bodies. variables.csv has all."), "div.grid");
    variables.forEach(({ name, series: own }) => {
      const [title, label] = Object.hasOwn(KNOWN, name) ? KNOWN[name] : [name, name];
      chart(grid, {
        title: own.length === 1 ? `${title} of ${own[0].body}` : title, height: 200, x: timeAxis(false), y: { label },
        series: own.map(({ body, t, y }) => ({ label: body, x: scaled(t), y, width: 1.2 })),
      });
    });
  }

  const crossed = sections.filter((section) => section.count > 0);
  if (crossed.length > 0) {
    const grid = add(Page.section("Sections", "The first two measures at each event."), "div.grid");
    crossed.forEach(({ name, condition, x, y, count: events }, index) => chart(grid, {
      title: name,
      note: `${x.length < events ? `${format(x.length, 9)} of ` : ""}${format(events, 9)} events at ${condition}`,
      height: 460, x: { label: series[0].name }, y: { label: series[1].name },
      curves: [{ x, y, points: true, radius: x.length > MOST_POINTS_MARKED ? 0.9 : 2, color: color(index) }],
    }));
  }

  if (transits.length > 0) {
    const [unit, scale] = units.time ? ["min", units.seconds / 60] : ["", 1];
    const grid = add(Page.section("Transit times", "How late each transit is, against a constant period."), "div.grid");
    transits.forEach(({ body, period, count: events, t, y }, index) => chart(grid, {
      title: body,
      note: `${format(events, 9)} transits, every ${format(period, 8)} ${units.time}`,
      height: 220, x: timeAxis(false), y: { label: labelled("time less the fit", unit) },
      series: [{ label: body, x: scaled(t), y: y.map((late) => late * scale), color: color(index), width: 1.2 }],
    }));
  }
};
