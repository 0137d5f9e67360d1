"use strict";

// Draws the exact solution of a two-body problem.
{
  const { data, add, chart, color, labelled } = Page;
  const { answer, potential, phase, path } = data;
  const distance = { label: labelled("distance r", data.length) };
  const turningPoints = [answer.r_min, answer.r_max].filter((r) => r > 0);
  const start = path.t.indexOf(0);
  const isElongated = potential.r.at(-1) > 1000 * potential.r[0];

  /** Frames the part of the well that the body moves in, since the potential itself may run off to infinity. */
  function energyRange() {
    const reached = (r) => r >= answer.r_min && r <= (answer.r_max ?? Infinity);
    const inWell = potential.effective_potential.filter((value, i) => reached(potential.r[i]) && Number.isFinite(value));
    const floor = answer.r_min > 0 || inWell.length === 0
      ? Math.min(answer.energy, ...inWell)
      : Math.min(answer.energy, inWell[inWell.length >> 1]);
    const middle = potential.r.length >> 1;
    const spin = potential.effective_potential[middle] - potential.potential[middle];
    const depth = Math.max(answer.energy - floor, answer.motion === "circular" ? spin / 2 : 0) || Math.abs(answer.energy) || 1;
    return [floor - 0.35 * depth, answer.energy + 0.9 * depth];
  }

  function drawPotential(parent) {
    const [low, high] = energyRange();
    const level = (radii) => radii.map(() => answer.energy);
    const clipped = (values) => values.map((value) => Math.max(low - 9 * (high - low), Math.min(value, high + 9 * (high - low))));
    const ends = [potential.r[0], potential.r.at(-1)];
    chart(parent, {
      title: "Effective potential",
      note: "The body moves where its energy lies above the curve",
      height: 300,
      x: { ...distance, log: isElongated },
      y: { label: answer.per_unit_mass ? "energy per unit mass" : "energy", range: [low, high] },
      series: [
        { label: "effective potential", x: potential.r, y: clipped(potential.effective_potential), width: 2.2 },
        { label: "energy", x: ends, y: level(ends) },
        { label: "potential alone", x: potential.r, y: clipped(potential.potential), dash: [5, 4], width: 1 },
        { label: "turning points", x: turningPoints, y: level(turningPoints), points: true, line: false },
      ],
    });
  }

  function drawPhasePortrait(parent) {
    const still = answer.motion === "circular";
    chart(parent, {
      title: "Radial phase portrait",
      height: 328,
      x: { ...distance, log: isElongated },
      y: { label: labelled("radial velocity", data.length && `${data.length}/${data.time}`) },
      curves: [
        ...(still ? [] : [{ x: phase.r, y: phase.radial_velocity, width: 2.2 }]),
        { x: still ? [answer.r_min] : turningPoints, y: [0, 0], points: true, color: color(3) },
      ],
    });
  }

  function drawOrbit(parent) {
    const isFlat = path.z.every((z) => z === 0);
    const along = (projection) => path.r.map((r, i) => r * projection(path.theta_deg[i] * Math.PI / 180));
    const [x, y] = isFlat ? [path.x, path.y] : [along(Math.cos), along(Math.sin)];
    const angles = Array.from({ length: 181 }, (_, i) => i * Math.PI / 90);
    const isRosette = answer.motion === "bound" && !answer.conic && !answer.harmonic;
    const circles = (isRosette ? turningPoints : []).map((r) => ({
      x: angles.map((angle) => r * Math.cos(angle)),
      y: angles.map((angle) => r * Math.sin(angle)),
      color: `${color(3)}80`,
      width: 1,
      dash: [4, 4],
    }));
    chart(parent, {
      title: isFlat ? "Orbit" : "Orbit, in its own plane",
      note: "Dots mark the primary, and the body at t = 0",
      height: 480,
      equal: true,
      x: { label: labelled(isFlat ? "x" : "towards the initial position", data.length) },
      y: { label: labelled(isFlat ? "y" : "across", data.length) },
      curves: [
        ...circles,
        { x, y, width: 1.8 },
        { x: [0], y: [0], points: true, color: color(1) },
        { x: [x[start]], y: [y[start]], points: true },
      ],
    });
  }

  Page.header(`Apsis two-body theory · ${data.name}`, data.title, data.description)
    .append(Page.banner(answer.note ? "warn" : "", `This is ${data.verdict}.`, answer.note));
  const drawings = Page.section("Solved without time stepping");
  const radial = add(drawings, "div.grid");
  drawPotential(radial);
  drawPhasePortrait(radial);
  drawOrbit(drawings);
  const half = Math.ceil(data.facts.length / 2);
  add(Page.section("Results"), "div.grid", Page.table(null, data.facts.slice(0, half)), Page.table(null, data.facts.slice(half)));
}
