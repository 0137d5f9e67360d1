"use strict";

/**
 * Where the bodies are between samples. Close samples are joined by cubic Hermite curves. Sparse ones are joined by the
 * osculating conics of the two ends, and where neither can be trusted there is a gap, since a line would mislead.
 */
const Motion = (() => {
  const plus = (a, b, factor = 1) => [a[0] + factor * b[0], a[1] + factor * b[1], a[2] + factor * b[2]];
  const times = (a, factor) => [a[0] * factor, a[1] * factor, a[2] * factor];
  const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
  const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
  const norm = (a) => Math.sqrt(dot(a, a));
  const less = (a, b) => ({ r: plus(a.r, b.r, -1), v: plus(a.v, b.v, -1) });
  const mix = (a, b, share) => plus(times(a, 1 - share), b, share);
  const ORIGIN = { r: [0, 0, 0], v: [0, 0, 0] };

  /** The share of its distance that a body covers between two points of a trail. */
  const STRIDE = 0.05;

  /** Moves a state along its conic, by Newton's method on Kepler's equation from a start that always converges. */
  function coast(k, { r, v }, time) {
    const distance = norm(r);
    const a = 1 / (2 / distance - dot(v, v) / k);
    const rate = Math.sqrt(Math.abs(k / a ** 3));
    const bound = k / a > 0;
    const [sin, cos, sign] = bound ? [Math.sin, Math.cos, 1] : [Math.sinh, Math.cosh, -1];
    // With a and e negative for repulsion or an open orbit as need be, r = a (1 - e cos E) holds on every conic.
    const [eCos, eSin] = [1 - distance / a, Math.sign(k) * dot(r, v) / (rate * a * a)];
    const e = (bound ? 1 : Math.sign(k)) * Math.sqrt(eCos ** 2 + sign * eSin ** 2);
    const first = bound ? Math.atan2(eSin, eCos) : Math.asinh(eSin / e);
    let mean = sign * (first - eSin) + Math.sign(k) * rate * time;
    if (bound) mean -= 2 * Math.PI * Math.round(mean / (2 * Math.PI));
    let anomaly = Math.sign(mean * k) * (bound
      ? Math.min(Math.PI, Math.abs(mean) + e)
      : Math.asinh((Math.abs(mean) + Math.cbrt(6 * Math.abs(mean))) / Math.abs(e)));
    for (let i = 0, step = 1; i < 40 && Math.abs(step) > 1e-9; i++) {
      step = (anomaly - e * sin(anomaly) - sign * mean) / (1 - e * cos(anomaly));
      anomaly -= step;
    }
    const now = a * (1 - e * cos(anomaly));
    const g1 = sin(anomaly - first) / (rate * Math.abs(a));
    const g2 = a * (1 - cos(anomaly - first)) / k;
    return {
      r: plus(times(r, 1 - k * g2 / distance), v, distance * g1 + dot(r, v) * g2),
      v: plus(times(r, -k * g1 / (now * distance)), v, 1 - k * g2 / now),
    };
  }

  function hermite(from, to, span, s) {
    const chord = plus(to.r, from.r, -1);
    const bend = plus(times(from.v, span * s * (1 - s) ** 2), to.v, -span * s * s * (1 - s));
    return { r: plus(plus(from.r, chord, s * s * (3 - 2 * s)), bend), v: mix(from.v, to.v, s) };
  }

  /** Returns the curve that follows both ends' conics, with their clocks adjusted so that they agree in phase. */
  function alongConics(k, from, to, span) {
    const spin = cross(from.r, from.v);
    const energy = ({ r, v }) => dot(v, v) / 2 - k / norm(r);
    const changed = Math.abs(energy(to) - energy(from)) > 0.2 * Math.abs(energy(from)) + 0.01 * Math.abs(k) / Math.max(norm(from.r), norm(to.r));
    if (changed || norm(plus(cross(to.r, to.v), spin, -1)) > 0.2 * norm(spin)) return null;
    let lag = 0;
    for (let i = 0; i < 3 && norm(spin) > 0; i++) {
      const { r } = coast(k, from, span + lag);
      lag += Math.atan2(dot(cross(r, to.r), spin) / norm(spin), dot(r, to.r)) * norm(r) * norm(to.r) / norm(spin);
    }
    if (!(norm(plus(coast(k, from, span + lag).r, to.r, -1)) < 0.5 * norm(to.r))) return null;
    return (s) => {
      const [ahead, behind] = [coast(k, from, s * (span + lag)), coast(k, to, (s - 1) * (span + lag))];
      return { r: mix(ahead.r, behind.r, s), v: mix(ahead.v, behind.v, s) };
    };
  }

  /** Frames of a time followed by `width` numbers for each body. */
  function frames(numbers, bodies, width) {
    const size = 1 + bodies * width;
    const vector = (offset) => [numbers[offset], numbers[offset + 1], numbers[offset + 2]];
    const time = (frame) => numbers[frame * size];
    const count = numbers.length / size;
    return {
      count,
      time,
      position: (frame, body) => vector(frame * size + 1 + body * width),
      velocity: (frame, body) => vector(frame * size + 4 + body * width),
      /** Returns the frame before a time, and how far the time lies towards the next. */
      locate(t) {
        let [low, high] = [0, count - 1];
        while (high - low > 1) {
          const middle = (low + high) >> 1;
          [low, high] = Math.abs(time(middle)) < Math.abs(t) ? [middle, high] : [low, middle];
        }
        return [low, high > low ? Math.min(1, (t - time(low)) / (time(high) - time(low))) : 0];
      },
    };
  }

  return function Motion(scene) {
    const { bodies } = scene;
    const absolute = frames(scene.leads, bodies.length, 6);
    const crowd = frames(scene.crowd, scene.crowd_size, 3);
    const samples = scene.relative?.length ? frames(scene.relative, bodies.length, 6) : absolute;
    const joins = bodies.map(() => new Map());
    const stored = (from, frame, body) => ({ r: from.position(frame, body), v: from.velocity(frame, body) });

    function sample(frame, body) {
      if (samples === absolute) return stored(samples, frame, body);
      const { primary } = bodies[body];
      if (primary == null) return { ...ORIGIN, ...(absolute.count > 0 && { r: absolute.position(0, body) }) };
      const [own, centre] = [stored(samples, frame, body), sample(frame, primary)];
      return { r: plus(own.r, centre.r), v: plus(own.v, centre.v) };
    }

    /** Returns how a body gets from a frame to the next: a curve of the share of the way, and its time scale. */
    function join(frame, body) {
      const span = samples.time(frame + 1) - samples.time(frame);
      const { primary, k } = bodies[body];
      const ends = [frame, frame + 1].map((end) => sample(end, body));
      const relative = ends.map((end, i) => less(end, primary == null ? ORIGIN : sample(frame + i, primary)));
      const isSparse = relative.some(({ r, v }) => Math.abs(span) * Math.sqrt(dot(v, v) + Math.abs(k) / norm(r)) > 0.4 * norm(r));
      const conic = k && isSparse && alongConics(k, ...relative, span);
      if (conic) {
        return (s) => {
          const { r, v } = conic(s);
          const centre = point(primary, samples.time(frame) + s * span);
          const step = STRIDE * norm(r) / Math.sqrt(dot(v, v) + Math.abs(k) / norm(r) / 4);
          return { r: plus(centre.r, r), step, relative: r, gap: centre.jump > 0.1 * norm(r) };
        };
      }
      const reach = Math.abs(span) * (norm(ends[0].v) + norm(ends[1].v)) / 2;
      const misfit = norm(plus(plus(ends[1].r, ends[0].r, -1), plus(ends[0].v, ends[1].v), -span / 2));
      const turn = norm(plus(ends[1].v, ends[0].v, -1)) * Math.abs(span) / (reach || 1);
      const step = Math.abs(span) / Math.max(1, Math.ceil(turn / (2 * STRIDE)));
      return misfit <= 0.3 * reach && (turn < 1.8 || !isSparse)
        ? (s) => ({ r: hermite(...ends, span, s).r, step })
        : (s) => ({ r: ends[Math.round(s)].r, step: Math.abs(span), gap: true, jump: norm(less(...ends).r) });
    }

    function point(body, t) {
      if (samples.count < 2) return { r: sample(0, body).r, step: Infinity };
      const [frame, share] = samples.locate(t);
      if (!joins[body].has(frame)) joins[body].set(frame, join(frame, body));
      return joins[body].get(frame)(share);
    }

    const position = (body, t) => (body == null ? ORIGIN.r : point(body, t).r);

    /** Returns points back from a time, as seen from a centre, until the start or until there are enough. */
    function trail(body, centre, from, most) {
      const points = [];
      for (let t = from; points.length < most; ) {
        const own = point(body, t);
        const isInertial = centre == null || Number.isNaN(own.r[0]);
        const onConic = own.relative && centre === bodies[body].primary;
        const seen = isInertial || onConic ? { ...ORIGIN, step: Infinity } : point(centre, t);
        points.push(onConic ? { r: own.relative } : { r: plus(own.r, seen.r, -1), gap: own.gap || seen.jump > 0.1 * norm(own.r) });
        if (t === 0) break;
        t = Math.sign(t) * Math.max(0, Math.abs(t) - Math.min(own.step || Infinity, seen.step || Infinity, pace[body]));
      }
      return points;
    }

    /** A primary is swung about by its satellites, so its trail takes steps as short as theirs. */
    const pace = bodies.map((_, body) => Math.min(Infinity, ...bodies.flatMap((other, i) =>
      (other.primary === body && other.mass > 0.01 * bodies[body].mass && samples.count > 0 ? [point(i, 0).step || Infinity] : []))));

    function dots(t) {
      if (crowd.count === 0) return [];
      const [frame, share] = crowd.locate(t);
      return Array.from({ length: scene.crowd_size }, (_, body) => {
        const [from, to] = [frame, Math.min(frame + 1, crowd.count - 1)].map((end) => crowd.position(end, body));
        return norm(plus(to, from, -1)) < 0.5 * norm(from) ? mix(from, to, share) : [from, to][Math.round(share)];
      });
    }

    return {
      isEmpty: samples.count === 0,
      end: samples.count > 0 ? samples.time(samples.count - 1) : 0,
      dots: (t, centre) => dots(t).map((r) => plus(r, position(centre, t), -1)),
      /** Whether a body's samples are too sparse to join. */
      isSparse: (body) => Boolean(point(body, 0).gap),
      /** About the time in which a body moves by its distance from its primary. */
      timeScale: (body) => point(body, 0).step / STRIDE,
      trail,
    };
  };
})();
