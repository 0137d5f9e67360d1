"use strict";

/** The 3D view: drag turns it, the wheel or the buttons zoom it, and the run can be played or scrubbed. */
function Viewer(parent, scene, motion, { describeTime, length }) {
  const { element, choice, format } = Page;
  const { bodies } = scene;
  const COLORS = ["#ffd166", "#6cb6ff", "#ff8f6b", "#5fe0b7", "#ff7eb0", "#c3a6ff", "#e8e27a", "#63d8f2", "#e0ac84", "#a5e075"];
  const TRAIL_POINTS = 14000;
  const SHADES = 14;
  const SPEEDS = [0.1, 0.3, 1, 3, 10, 100];
  const totalMass = bodies.reduce((sum, body) => sum + body.mass, 0);
  const dominant = bodies.findIndex((body, i) => bodies.some((other) => other.primary === i && other.k)
    && (body.mass > 0.95 * totalMass || motion.isSparse(i)));
  const view = { time: motion.end, centre: dominant < 0 ? null : dominant, yaw: 0, tilt: 0, zoom: 1, speed: 1, playing: false };
  let trails, dots, middle, radius, lastFrame;

  const canvas = element("canvas");
  const clock = element("span.clock");
  const slider = Object.assign(element("input"), { type: "range", min: 0, max: 1, step: "any", ariaLabel: "Time" });
  const button = (label, onclick, ariaLabel = null) => Object.assign(element("button", label), { onclick, ariaLabel });
  const play = button("Play", () => setPlaying(!view.playing));
  const ctx = canvas.getContext("2d");

  const quantile = (values, share) => values.filter(Number.isFinite).sort((a, b) => a - b).find((_, i, all) => i >= share * (all.length - 1));

  function sampleScene() {
    const most = Math.ceil(TRAIL_POINTS / Math.max(2, bodies.length));
    trails = bodies.map((_, i) => (i === view.centre ? [{ r: [0, 0, 0] }] : motion.trail(i, view.centre, view.time, most)));
    dots = motion.dots(view.time, view.centre);
  }

  /** Frames the orbits and most of the crowd, face on if they lie in the xy plane. */
  function frame() {
    const { time } = view;
    view.time = motion.end;
    sampleScene();
    const isThere = (r) => r.every(Number.isFinite);
    const points = trails.flat().map((point) => point.r).filter(isThere);
    const crowd = dots.filter(isThere);
    const [bulk, edge] = crowd.length > 0 ? [crowd, 0.1] : [points, 0];
    middle = [0, 1, 2].map((axis) => {
      const values = bulk.map((r) => r[axis]);
      return (quantile(values, edge) + quantile(values, 1 - edge)) / 2 || 0;
    });
    view.tilt = [...points, ...crowd].every((r) => r[2] === 0) ? 0 : 1.05;
    view.yaw = view.tilt === 0 ? 0 : -0.5;
    const reach = (list, share) => quantile(list.map(turned).map(([x, y]) => Math.max(Math.abs(x) * canvas.clientHeight / canvas.clientWidth, Math.abs(y))), share) ?? 0;
    radius = Math.max(reach(points, 1), 1.2 * reach(crowd, 0.9)) || 1;
    view.zoom = 1;
    setTime(time);
  }

  function turned(r) {
    const [x, y, z] = [r[0] - middle[0], r[1] - middle[1], r[2] - middle[2]];
    const ahead = x * Math.sin(view.yaw) + y * Math.cos(view.yaw);
    return [x * Math.cos(view.yaw) - y * Math.sin(view.yaw), ahead * Math.cos(view.tilt) + z * Math.sin(view.tilt)];
  }

  function draw() {
    const [width, height] = [canvas.clientWidth, canvas.clientHeight];
    [canvas.width, canvas.height] = [width * devicePixelRatio, height * devicePixelRatio];
    ctx.scale(devicePixelRatio, devicePixelRatio);
    ctx.font = `12px ${getComputedStyle(canvas).fontFamily}`;
    const scale = 0.44 * height * view.zoom / radius;
    const project = (r) => {
      const [x, y] = turned(r);
      return [width / 2 + scale * x, height / 2 - scale * y];
    };
    drawRings(project, height / scale, height);
    ctx.fillStyle = "#cfdcf5";
    ctx.globalAlpha = 0.7;
    dots.forEach((r) => ctx.fillRect(...project(r), 1.6, 1.6));
    trails.forEach((trail, i) => drawTrail(trail, project, COLORS[i % COLORS.length]));
    drawBodies(project);
    canvas.dataset.drawn = "";
  }

  /** Rings in the xy plane give the scale and the tilt. */
  function drawRings(project, span, height) {
    const decade = 10 ** Math.floor(Math.log10(span / 4));
    const spacing = decade * [5, 2, 1].find((factor) => factor * decade <= span / 4);
    ctx.strokeStyle = "#8ea6d91c";
    ctx.beginPath();
    for (let ring = 1; ring <= 14; ring++) {
      for (let i = 0; i <= 120; i++) {
        const [r, angle] = [ring * spacing, i * Math.PI / 60];
        ctx[i === 0 ? "moveTo" : "lineTo"](...project([r * Math.cos(angle), r * Math.sin(angle), 0]));
      }
    }
    ctx.stroke();
    ctx.fillStyle = "#8d9ab3";
    ctx.fillText(`Rings are ${`${format(spacing)} ${length}`.trim()} apart`, 14, height - 14);
  }

  function drawTrail(trail, project, color) {
    const perShade = Math.ceil(trail.length / SHADES);
    ctx.strokeStyle = ctx.fillStyle = color;
    ctx.lineWidth = 1.3;
    ctx.lineJoin = "round";
    for (let shade = SHADES - 1; shade >= 0; shade--) {
      ctx.globalAlpha = 0.35 + 0.6 * (1 - shade / SHADES) ** 2;
      ctx.beginPath();
      trail.slice(shade * perShade, (shade + 1) * perShade + 1).forEach((point, i, part) => {
        const at = project(point.r);
        if (point.gap) ctx.fillRect(at[0] - 1, at[1] - 1, 2, 2);
        ctx[point.gap || part[i - 1]?.gap ? "moveTo" : "lineTo"](...at);
      });
      ctx.stroke();
    }
  }

  /** Heavier bodies are larger and named first, and a name that would overlap another is left out. */
  function drawBodies(project) {
    const labels = [];
    ctx.globalAlpha = 1;
    for (const i of [...bodies.keys()].sort((a, b) => bodies[b].mass - bodies[a].mass)) {
      const [x, y] = project(trails[i][0].r);
      const size = 3 + 3 * Math.cbrt(bodies[i].mass / totalMass || 0);
      ctx.fillStyle = ctx.shadowColor = COLORS[i % COLORS.length];
      ctx.shadowBlur = 3 * size;
      ctx.beginPath();
      ctx.arc(x, y, size, 0, 2 * Math.PI);
      ctx.fill();
      const box = { x: x + size + 5, y: y - size - 2, width: ctx.measureText(bodies[i].name).width };
      if (labels.every((other) => Math.abs(other.y - box.y) > 16 || other.x > box.x + box.width || box.x > other.x + other.width)) {
        labels.push({ ...box, name: bodies[i].name });
      }
    }
    Object.assign(ctx, { fillStyle: "#e9eefb", shadowColor: "#000", shadowBlur: 4 });
    labels.forEach((label) => ctx.fillText(label.name, label.x, label.y));
  }

  function setTime(time) {
    view.time = time;
    slider.value = time / motion.end || 0;
    clock.textContent = describeTime(time);
    sampleScene();
    draw();
  }

  function setPlaying(playing) {
    view.playing = playing;
    play.textContent = playing ? "Pause" : "Play";
    if (playing && view.time === motion.end) setTime(0);
    cancelAnimationFrame(lastFrame);
    if (playing) advance(performance.now());
  }

  /** At normal speed the run takes 20 seconds, unless its typical orbit would then be a blur. */
  function advance(before) {
    const typical = quantile(bodies.flatMap((body, i) => (body.primary == null ? [] : [motion.timeScale(i)])), 0.5);
    const perSecond = view.speed * Math.min(Math.abs(motion.end) / 20, 3 * (typical ?? Infinity));
    lastFrame = requestAnimationFrame((now) => {
      const elapsed = Math.abs(view.time) + perSecond * Math.max(0, now - before) / 1000;
      setTime(Math.sign(motion.end) * Math.min(elapsed, Math.abs(motion.end)));
      if (view.time === motion.end) setPlaying(false);
      else advance(now);
    });
  }

  function zoomBy(factor) {
    view.zoom *= factor;
    draw();
  }

  slider.oninput = () => setTime(slider.value * motion.end);
  canvas.onpointerdown = (event) => canvas.setPointerCapture(event.pointerId);
  canvas.onpointermove = (event) => {
    if (event.buttons === 0) return;
    view.yaw += event.movementX / 200;
    view.tilt = Math.max(0, Math.min(Math.PI, view.tilt - event.movementY / 200));
    draw();
  };
  canvas.onwheel = (event) => {
    // A plain wheel scrolls the page, as it does everywhere else on it.
    if (!event.ctrlKey && !event.shiftKey) return;
    event.preventDefault();
    zoomBy(Math.exp(-(event.deltaY || event.deltaX) / 300));
  };
  canvas.ondblclick = frame;
  addEventListener("resize", draw);

  const centres = choice("Centre", ["Inertial frame", ...bodies.map((body) => `Centred on ${body.name}`)], (index) => {
    view.centre = index === 0 ? null : index - 1;
    frame();
  }, dominant + 1);
  const speeds = choice("Speed", SPEEDS.map((speed) => `${speed}×`), (index) => { view.speed = SPEEDS[index]; }, SPEEDS.indexOf(1));
  Page.add(parent, "div.viewer", canvas, clock, element("div.controls",
    motion.end !== 0 && [play, speeds, slider],
    bodies.length > 0 && centres,
    button("−", () => zoomBy(1 / 1.6), "Zoom out"),
    button("+", () => zoomBy(1.6), "Zoom in")));
  frame();
}
