"use strict";

/**
 * Joins two samples of a motion, each { r, v }, by a curve with an estimate of its error. Close samples are joined by a cubic Hermite
 * curve. Sparse ones are joined by the osculating conics of both ends, if each of those arrives at the other sample by itself.
 */
const Curves = (() => {
  const plus = (a, b, factor = 1) => [a[0] + factor * b[0], a[1] + factor * b[1], a[2] + factor * b[2]];
  const times = (a, factor) => [a[0] * factor, a[1] * factor, a[2] * factor];
  const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
  
  const norm = (a) => Math.sqrt(dot(a, a));
  const mix = (a, b, share) => plus(times(a, 1 - share), b, share);

  /** The angle in radians between two points of a trail. */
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

  const meanMotion = (k, { r, v }) => Math.abs(2 * k / norm(r) - dot(v, v)) ** 1.5 / Math.abs(k);

  /** Returns the time in which a motion turns by about a radian. */
  const timeScale = (k, { r, v }) => norm(r) / Math.sqrt(dot(v, v) + Math.abs(k) / norm(r) / 4);

  /** The ends must agree with the chord. A motion that went round in between can do so by chance, but then is far longer. */
  function hermite(from, to, span) {
    const chord = plus(to.r, from.r, -1);
    const reach = Math.abs(span) * (norm(from.v) + norm(to.v)) / 2;
    const misfit = norm(plus(chord, plus(from.v, to.v), -span / 2));
    const turn = norm(plus(to.v, from.v, -1)) * Math.abs(span) / (reach || 1);
    const fits = misfit <= 0.1 * norm(chord) && reach <= 1.3 * norm(chord);
    const step = Math.abs(span) / Math.max(1, Math.ceil(turn / (2 * STRIDE)));
    return {
      error: fits ? misfit / 2 : Math.max(reach, norm(chord)),
      at: (s) => ({
        r: plus(plus(from.r, chord, s * s * (3 - 2 * s)), plus(times(from.v, span * s * (1 - s) ** 2), to.v, -span * s * s * (1 - s))),
        step,
      }),
    };
  }

  /** The two periods must also agree on the number of orbits in between. */
  function conics(k, from, to, span) {
    const misses = [[from, to, span], [to, from, -span]].map(([start, end, time]) => norm(plus(coast(k, start, time).r, end.r, -1)) / norm(end.r));
    const share = Math.max(...misses, Math.abs((meanMotion(k, from) - meanMotion(k, to)) * span) / 2);
    return {
      error: share < 0.25 ? share / 3 * Math.min(norm(from.r), norm(to.r)) : Infinity,
      at(s) {
        const [ahead, behind] = [coast(k, from, s * span), coast(k, to, (s - 1) * span)];
        return { r: mix(ahead.r, behind.r, s), step: STRIDE * timeScale(k, s < 0.5 ? ahead : behind) };
      },
    };
  }

  /** Returns the chord, for a motion that may have been anywhere near its ends. */
  const unknown = (from, to, span) => ({
    error: 2 * Math.max(norm(from.r), norm(to.r)),
    at: (s) => ({ r: mix(from.r, to.r, s), step: Math.abs(span) }),
  });

  /** Takes the Kepler constant, or 0. Returns { error, size, orbits, at: share of the way => { r, step: the time to the next point } }. */
  function join(k, from, to, span) {
    const radians = k ? Math.abs(span) / Math.min(timeScale(k, from), timeScale(k, to)) : 0;
    const curves = [radians < 2 && hermite(from, to, span), radians > 0.4 && conics(k, from, to, span), radians > 0.4 && unknown(from, to, span)];
    const best = curves.filter((curve) => curve && curve.error >= 0).sort((a, b) => a.error - b.error)[0] ?? unknown(from, to, span);
    return { ...best, size: Math.min(norm(from.r), norm(to.r)), orbits: radians / (2 * Math.PI) };
  }

  /** Returns points around the osculating ellipse of a state, and none if it is not bound. */
  function ellipse(k, state) {
    const a = 1 / (2 / norm(state.r) - dot(state.v, state.v) / k);
    const points = [];
    for (let t = 0, period = 2 * Math.PI * Math.sqrt(a ** 3 / k); k > 0 && t < period && points.length < 1000; ) {
      const next = coast(k, state, t);
      points.push(next.r);
      t += STRIDE * timeScale(k, next);
    }
    return points.length > 0 && points.length < 1000 ? [...points, state.r] : [];
  }

  return { plus, norm, join, unknown, ellipse, timeScale };
})();
