"use strict";

/** The 3D view: drag turns it, the wheel or the buttons zoom it, and the run can be played or scrubbed. */
function Viewer(parent, scene, motion, { describeTime, length, timeUnit }) {
  const { element, choice, format } = Page;
  const { bodies } = scene;
  const COLORS = ["#ffd166", "#6cb6ff", "#ff8f6b", "#5fe0b7", "#ff7eb0", "#c3a6ff", "#e8e27a", "#63d8f2", "#e0ac84", "#a5e075"];
  const TRAIL_POINTS = 14000;
  const MOST_NAMED = 4;
  const INKS = { rings: "#8ea6d91c", dots: "#cfdcf5", text: "#e9eefb", muted: "#8d9ab3" };
  const SPEEDS = [0.1, 0.3, 1, 3, 10, 100];
  const totalMass = bodies.reduce((sum, body) => sum + body.mass, 0);
  const byMass = [...bodies.keys()].sort((a, b) => bodies[b].last_mass - bodies[a].last_mass);
  const dominant = bodies.findIndex((body, i) => body.mass > 0.95 * totalMass && bodies.some((other) => other.primaries.includes(i) && other.k));
  const view = { time: motion.end, centre: dominant < 0 ? null : dominant, yaw: 0, tilt: 0, zoom: 1, speed: 1, playing: false };
  let moment, middle, radius, lastFrame;

  const canvas = element("canvas");
  const clock = element("span.clock");
  const remark = element("p.remark");
  const slider = Object.assign(element("input"), { type: "range", min: 0, max: 1, step: "any", ariaLabel: "Time" });
  const button = (label, onclick, ariaLabel = null) => Object.assign(element("button", label), { onclick, ariaLabel });
  const play = button("Play", () => setPlaying(!view.playing));
  

  const quantile = (values, share) => values.filter(Number.isFinite).sort((a, b) => a - b).find((_, i, all) => i >= share * (all.length - 1));

  /** Returns what is known of the moment that stands for a time. */
  function momentAt(asked) {
    const time = motion.shownTime(asked, motion.successor(view.centre, asked));
    const centre = motion.successor(view.centre, time);
    const most = Math.ceil(TRAIL_POINTS / Math.max(2, bodies.length));
    const describe = (i) => ({
      index: i,
      name: bodies[i].name,
      color: COLORS[i % COLORS.length],
      size: 3 + 3 * Math.cbrt(bodies[i].mass / totalMass || 0),
      r: i === centre ? [0, 0, 0] : motion.position(i, centre, time),
      trail: i === centre ? [] : motion.trail(i, centre, time, most),
      orbit: i === centre ? [] : motion.orbit(i, centre, time),
      isSparse: i !== centre && motion.isSparse(i, centre, time),
    });
    return { time, centre, bodies: byMass.map(describe), dots: motion.dots(time, centre) };
  }

  /** Says what is left out, and what became of the centre. */
  function remarks({ centre, bodies: shown }) {
    const sparse = shown.filter((body) => body.isSparse).map((body) => body.name);
    const names = sparse.slice(0, MOST_NAMED).join(", ") + (sparse.length > MOST_NAMED ? ` and ${sparse.length - MOST_NAMED} more` : "");
    const { name, gone, heir_name: heir } = bodies[view.centre] ?? {};
    return [
      centre !== view.centre && `${name} ${heir ? `merged into ${heir}` : "left"}${gone == null ? "" : ` at ${describeTime(gone)}`}, so the view is `
        + (centre == null ? "inertial." : `centred on ${bodies[centre].name}.`),
      sparse.length > 0 && `The samples are too sparse here for a path of ${names}, which ${sparse.length > 1 ? "are" : "is"} drawn only at those.`,
      shown.some((body) => body.orbit.length > 0) && "Dashes are osculating orbits.",
      sparse.length > 0 && '"apsis replay" can sample a span densely.',
    ].filter(Boolean).join(" ");
  }

  /** Frames the orbits and most of the crowd, face on if they lie in the xy plane. A body that is followed stays in the middle. */
  function frame() {
    const last = momentAt(motion.end);
    const isThere = (r) => r?.every(Number.isFinite);
    const points = [...momentAt(motion.start).bodies, ...last.bodies]
      .flatMap(({ r, trail, orbit }) => [r, ...orbit, ...trail.map((point) => point.r)]).filter(isThere);
    const crowd = last.dots.filter(isThere);
    const [bulk, edge] = crowd.length > 0 ? [crowd, 0.1] : [points, 0];
    middle = [0, 1, 2].map((axis) => {
      const values = bulk.map((r) => r[axis]);
      return view.centre == null ? (quantile(values, edge) + quantile(values, 1 - edge)) / 2 || 0 : 0;
    });
    view.tilt = [...points, ...crowd].every((r) => r[2] === 0) ? 0 : 1.05;
    view.yaw = view.tilt === 0 ? 0 : -0.5;
    const reach = (list, share) => quantile(list.map(turned).map(([x, y]) => Math.max(Math.abs(x) * canvas.clientHeight / canvas.clientWidth, Math.abs(y))), share) ?? 0;
    radius = Math.max(reach(points, 1), 1.2 * reach(crowd, 0.9)) || 1;
    view.zoom = 1;
    setTime(view.time);
  }

  function turned(r) {
    const [x, y, z] = [r[0] - middle[0], r[1] - middle[1], r[2] - middle[2]];
    const ahead = x * Math.sin(view.yaw) + y * Math.cos(view.yaw);
    return [x * Math.cos(view.yaw) - y * Math.sin(view.yaw), ahead * Math.cos(view.tilt) + z * Math.sin(view.tilt)];
  }

  function camera() {
    const [width, height] = [canvas.clientWidth, canvas.clientHeight];
    const scale = 0.44 * height * view.zoom / radius;
    const project = (r) => {
      const [x, y] = turned(r);
      return [width / 2 + scale * x, height / 2 - scale * y];
    };
    return { project, width, height, span: height / scale };
  }

  function draw() {
    const pen = canvas.getContext("2d");
    [canvas.width, canvas.height] = [canvas.clientWidth * devicePixelRatio, canvas.clientHeight * devicePixelRatio];
    pen.scale(devicePixelRatio, devicePixelRatio);
    pen.font = `12px ${getComputedStyle(canvas).fontFamily}`;
    paintScene(pen, moment, camera(), INKS, length);
    canvas.dataset.drawn = "";
  }

  function picture() {
    const { width, height } = camera();
    const printed = { ...moment, bodies: moment.bodies.map((body) => ({ ...body, color: Page.color(body.index) })) };
    return {
      width,
      height,
      note: `${clock.textContent}. ${centres.value}. ${remark.textContent}`,
      paint: (pen, paper) => paintScene(pen.within(0, 0, width, height), printed, camera(),
        { rings: paper("line"), dots: paper("muted"), text: paper("ink"), muted: paper("muted") }, length),
    };
  }

  const rows = () => [["body", Page.labelled("t", timeUnit), ...["x", "y", "z"].map((axis) => Page.labelled(axis, length))],
    ...[...moment.bodies, ...moment.dots.map((r) => ({ name: "", r }))]
      .filter(({ r }) => r?.every(Number.isFinite))
      .map(({ name, r }) => [name, moment.time, ...r])];

  function setTime(time) {
    view.time = time;
    moment = momentAt(time);
    slider.value = (time - motion.start) / (motion.end - motion.start) || 0;
    clock.textContent = describeTime(moment.time);
    remark.textContent = remarks(moment);
    draw();
  }

  function setPlaying(playing) {
    view.playing = playing;
    play.textContent = playing ? "Pause" : "Play";
    if (playing && view.time === motion.end) setTime(motion.start);
    cancelAnimationFrame(lastFrame);
    if (playing) advance(performance.now());
  }

  /** At normal speed the run takes 20 seconds, unless the typical orbit that has a path would then be a blur. */
  function advance(before) {
    const followed = moment.bodies.filter((body) => !body.isSparse && scene.crowd_size === 0 && bodies[body.index].primaries.length > 0);
    const typical = quantile(followed.filter((body) => body.index !== moment.centre).map((body) => motion.timeScale(body.index)), 0.5);
    const perSecond = view.speed * Math.min(Math.abs(motion.end - motion.start) / 20, 3 * (typical ?? Infinity));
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

  slider.oninput = () => setTime(slider.value === "1" ? motion.end : motion.start + slider.value * (motion.end - motion.start));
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
  Page.add(parent, "div.viewer", canvas, clock, remark, element("div.controls",
    motion.end !== motion.start && [play, speeds, slider],
    bodies.length > 0 && centres,
    button("−", () => zoomBy(1 / 1.6), "Zoom out"),
    button("+", () => zoomBy(1.6), "Zoom in"),
    Page.saving("Orbits", picture, rows)));
  frame();
}
