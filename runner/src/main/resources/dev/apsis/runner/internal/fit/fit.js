"use strict";

// Draws a fit: its values, and for each body or instrument the data with the model, and the residuals.
{
  const { data, add, chart, color, format, labelled } = Page;
  const time = { label: labelled("time", data.time), describe: (value) => format(value, 12) };
  const TIME_UNITS = [["day", 86400], ["h", 3600], ["min", 60], ["s", 1]];

  const errorBars = (x, y, sigma) => ({
    label: "one sigma",
    x: Array.from(x).flatMap((at) => [at, at, NaN]),
    y: Array.from(y).flatMap((value, i) => [value - sigma[i], value + sigma[i], NaN]),
    color: `${color(0)}99`,
    width: 1,
  });
  const dots = (label, x, y, index) => ({ label, x, y, color: color(index), points: index ? 4 : 7, line: false });

  /** Returns the line of least squares through pairs of numbers. */
  function fitLine(x, y) {
    const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
    const [middle, level] = [mean(x), mean(y)];
    const slope = mean(x.map((value, i) => (value - middle) * (y[i] - level))) / mean(x.map((value) => (value - middle) ** 2));
    return { slope, at: (value) => level + (slope || 0) * (value - middle) };
  }

  /** Numbers the model's transits. The period is refined on the way, so that a long gap is counted rightly. */
  function ephemeris({ model, period }) {
    const sorted = Array.from(model).sort((a, b) => a - b);
    const numbers = new Map([[sorted[0], 0]]);
    let mean = period;
    sorted.slice(1).forEach((value, i) => {
      const number = numbers.get(sorted[i]) + (Math.round((value - sorted[i]) / mean) || 0);
      numbers.set(value, number);
      if (number > 0) mean = (value - sorted[0]) / number;
    });
    const orbits = Array.from(model, (value) => numbers.get(value));
    const line = fitLine(orbits, Array.from(model));
    return { period: line.slope, times: orbits.map(line.at) };
  }

  /** Transit times are drawn less a constant period, in the largest unit that their variation exceeds threefold. */
  function transits(panel) {
    const linear = ephemeris(panel);
    const largest = linear.times.reduce((most, value, i) => Math.max(most, Math.abs(panel.model[i] - value), panel.sigma[i] || 0), 0);
    const [unit, seconds] = data.seconds
      ? TIME_UNITS.find(([, size]) => largest * data.seconds > 3 * size) ?? TIME_UNITS.at(-1)
      : [data.time, 1];
    const scale = (data.seconds ?? 1) / seconds;
    const shifted = (values) => Array.from(values, (value, i) => (value - linear.times[i]) * scale);
    return {
      title: `Transits of ${panel.body}`,
      note: linear.period ? `Less a constant period of ${format(linear.period, 8)} ${data.time}` : "Less their mean",
      label: labelled("variation", unit),
      observed: shifted(panel.observed),
      model: shifted(panel.model),
      sigma: Array.from(panel.sigma, (value) => value * scale),
    };
  }

  const values = (panel) => ({
    ...panel,
    title: panel.kind === "measure" ? panel.subject : `Radial velocity of ${panel.subject}`,
    note: panel.curve ? "" : "The model changes too quickly to draw between the data",
    label: labelled(panel.kind === "measure" ? "value" : "velocity", panel.unit),
  });

  function draw(parent, panel) {
    const shown = panel.kind === "transits" ? transits(panel) : values(panel);
    const grid = add(parent, "div.grid");
    const isObserved = panel.observed.some(Number.isFinite);
    chart(grid, {
      title: shown.title,
      note: shown.note,
      x: time,
      y: { label: shown.label },
      series: [
        ...(isObserved ? [dots("observed", panel.time, shown.observed, 0)] : []),
        panel.curve ? { label: "model", ...panel.curve, color: color(1), width: 1 } : dots("model", panel.time, shown.model, 1),
      ],
      curves: isObserved ? [errorBars(panel.time, shown.observed, shown.sigma)] : [],
    });
    if (isObserved) {
      chart(grid, {
        title: "Residuals",
        note: `Data ${panel.data}, ${panel.time.length} points`,
        x: time,
        y: { label: "(observed − model) / sigma" },
        series: [dots("residual", panel.time, panel.residual, 0)],
      });
    }
  }

  const tone = !data.converged ? "bad" : data.warnings.length ? "warn" : "good";
  const headline = { bad: "No best values were found.", warn: "This fit is in doubt.", good: "The model fits." }[tone];
  Page.header("Apsis fit", data.name, data.description).append(
    Page.banner(tone, headline, data.verdict),
    ...data.warnings.map((warning) => Page.banner("warn", "Warning:", warning)),
  );
  const plots = Page.section("Data and model", "Bars are one sigma, with any jitter.");
  data.panels.forEach((panel) => draw(plots, panel));
  Page.section("Values", "Sigmas are those of the covariance at the best values.")
    .append(Page.table(["Path", "Value", "Sigma", "Unit"], data.rows));
}
