"use strict";

/**
 * Draws one moment of the 3D view with a pen.
 *
 *   moment:  { bodies: [{ name, color, size, r: or null, trail, orbit }], heaviest first; dots }
 *   camera:  { project: r => [x, y], width, height, span: the length of the height }
 *   inks:    { rings, dots, text, muted }
 */
const paintScene = (() => {
  const SHADES = 14;

  function drawLine(pen, points) {
    pen.beginPath();
    points.forEach((at, i) => pen[i === 0 ? "moveTo" : "lineTo"](...at));
    pen.stroke();
  }

  /** Rings in the xy plane give the scale and the tilt. */
  function drawRings(pen, { project, span, height }, inks, length) {
    const decade = 10 ** Math.floor(Math.log10(span / 4));
    const spacing = decade * [5, 2, 1].find((factor) => factor * decade <= span / 4);
    pen.strokeStyle = inks.rings;
    for (let r = spacing, ring = 0; ring < 14; ring++, r += spacing) {
      drawLine(pen, Array.from({ length: 121 }, (_, i) => project([r * Math.cos(i * Math.PI / 60), r * Math.sin(i * Math.PI / 60), 0])));
    }
    pen.fillStyle = inks.muted;
    pen.fillText(`Rings are ${`${Page.format(spacing)} ${length}`.trim()} apart`, 14, height - 14);
  }

  function drawPaths(pen, { trail, orbit, color }, project) {
    const perShade = Math.ceil(trail.length / SHADES);
    Object.assign(pen, { strokeStyle: color, fillStyle: color, lineWidth: 1, lineJoin: "round", globalAlpha: 0.6 });
    pen.setLineDash([4, 4]);
    if (orbit.length > 0) drawLine(pen, orbit.map(project));
    pen.setLineDash([]);
    pen.lineWidth = 1.3;
    for (let shade = SHADES - 1; shade >= 0 && perShade > 0; shade--) {
      pen.globalAlpha = 0.35 + 0.6 * (1 - shade / SHADES) ** 2;
      pen.beginPath();
      trail.slice(shade * perShade, (shade + 1) * perShade + 1).forEach((point, i, part) => {
        const at = project(point.r);
        if (point.gap && orbit.length === 0) pen.fillRect(at[0] - 1, at[1] - 1, 2, 2);
        pen[i === 0 || point.gap ? "moveTo" : "lineTo"](...at);
      });
      pen.stroke();
    }
  }

  /** Heavier bodies are named first, and a name that would overlap another is left out. */
  function drawBodies(pen, bodies, project, inks) {
    const labels = [];
    pen.globalAlpha = 1;
    for (const { name, color, size, r } of bodies.filter((body) => body.r)) {
      const [x, y] = project(r);
      Object.assign(pen, { fillStyle: color, shadowColor: color, shadowBlur: 3 * size });
      pen.beginPath();
      pen.arc(x, y, size, 0, 2 * Math.PI);
      pen.fill();
      const box = { name, x: x + size + 5, y: y - size - 2, width: pen.measureText(name).width };
      if (labels.every((other) => Math.abs(other.y - box.y) > 16 || other.x > box.x + box.width || box.x > other.x + other.width)) labels.push(box);
    }
    Object.assign(pen, { fillStyle: inks.text, shadowColor: "#000", shadowBlur: 4 });
    labels.forEach((label) => pen.fillText(label.name, label.x, label.y));
  }

  return function paintScene(pen, { bodies, dots }, camera, inks, length) {
    drawRings(pen, camera, inks, length);
    Object.assign(pen, { fillStyle: inks.dots, globalAlpha: 0.7 });
    dots.forEach((r) => pen.fillRect(...camera.project(r), 1.6, 1.6));
    bodies.forEach((body) => drawPaths(pen, body, camera.project));
    drawBodies(pen, bodies, camera.project, inks);
  };
})();
