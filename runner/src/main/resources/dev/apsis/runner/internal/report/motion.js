"use strict";

/**
 * Where the bodies are between samples, as far as those support it.
 *
 * Each body has a local motion: around the barycentre of its primaries, or if it has none, that of the barycentre of itself and all that
 * orbit it. These are the motions that curves follow best. A position is a weighted sum of them, and so is its error.
 */
const Motion = (() => {
  const { plus, norm } = Curves;
  const ZERO = [0, 0, 0];

  /** A position is drawn if its error is under this share of the size of its orbit. */
  const LARGEST_ERROR = 0.1;

  const sum = (weights, vectorOf) => weights.reduce((total, weight, i) => (weight ? plus(total, vectorOf(i), weight) : total), ZERO);
  const remembered = (work) => {
    const results = new Map();
    return (key, ...rest) => results.get(key) ?? results.set(key, work(key, ...rest)).get(key);
  };

  /** Frames of a time followed by `width` numbers for each body. */
  function frames(numbers, bodies, width) {
    const size = 1 + bodies * width;
    const vector = (offset) => [numbers[offset], numbers[offset + 1], numbers[offset + 2]];
    const time = (frame) => numbers[frame * size];
    const count = numbers.length / size;
    /** Returns the frame before a time, and how far the time lies towards the next. */
    function locate(t) {
      let [low, high] = [0, count - 1];
      while (high - low > 1) {
        const middle = (low + high) >> 1;
        [low, high] = Math.abs(time(middle)) < Math.abs(t) ? [middle, high] : [low, middle];
      }
      return [low, high > low ? Math.max(0, Math.min(1, (t - time(low)) / (time(high) - time(low)))) : 0];
    }
    return {
      count,
      time,
      locate,
      nearest: (t) => locate(t)[0] + Math.round(locate(t)[1]),
      r: (frame, body) => vector(frame * size + 1 + body * width),
      v: (frame, body) => vector(frame * size + 4 + body * width),
    };
  }

  /** Returns, among the bodies that are there, the weights of the positions in each local motion, and those of the local motions in each position. */
  function coordinates(bodies, there) {
    const unit = (i) => bodies.map((_, j) => Number(i === j));
    const add = (a, b, factor) => a.map((value, j) => value + factor * b[j]);
    const shares = (members) => {
      const fixed = members.find((i) => bodies[i].fixed);
      const total = members.reduce((mass, i) => mass + bodies[i].mass, 0);
      return fixed != null || total === 0 ? unit(fixed ?? members[0]) : bodies.map((body, i) => (members.includes(i) ? body.mass / total : 0));
    };
    const direct = bodies.map((body) => body.primaries.filter((i) => there[i]));
    const rootOf = remembered((i) => (direct[i].length > 0 ? rootOf(direct[i][0]) : i));
    const primaries = direct.map((own, i) => own.filter((other) => rootOf(other) === rootOf(i)));
    const isRoot = (i) => primaries[i].length === 0;
    const family = remembered((root) => shares([root, ...bodies.keys()].filter((i, at) => at === 0 || (i !== root && there[i] && rootOf(i) === root))));
    const combine = (weights) => weights.reduce((total, weight, i) => (weight ? add(total, fromRoot(i), weight) : total), unit(-1));
    const fromRoot = remembered((i) => (isRoot(i) ? unit(-1) : add(unit(i), combine(shares(primaries[i])), 1)));
    return {
      isRoot,
      local: bodies.map((_, i) => (isRoot(i) ? family(i) : add(unit(i), shares(primaries[i]), -1))),
      position: bodies.map((_, i) => add(add(unit(rootOf(i)), combine(family(rootOf(i))), -1), fromRoot(i), 1)),
    };
  }

  return function Motion(scene) {
    const { bodies } = scene;
    const samples = frames(scene.leads, bodies.length, 6);
    const crowd = frames(scene.crowd, scene.crowd_size, 3);
    const [start, end] = [samples.time(0), samples.time(samples.count - 1)];
    const isIn = (frame, body) => Number.isFinite(samples.r(frame, body)[0]);
    const byPresence = remembered((key, there) => coordinates(bodies, there));
    const among = (...ends) => {
      const there = bodies.map((_, body) => ends.every((frame) => isIn(frame, body)));
      return { there, ...byPresence(there.join(), there) };
    };
    const localAt = (frame, weights) => ({ r: sum(weights, (i) => samples.r(frame, i)), v: sum(weights, (i) => samples.v(frame, i)) });

    const joined = remembered((frame) => {
      const system = among(frame, frame + 1);
      const span = samples.time(frame + 1) - samples.time(frame);
      const ends = (i) => [frame, frame + 1].map((at) => localAt(at, system.local[i]));
      return { system, span, ends, curves: bodies.map((body, i) => system.there[i] && Curves.join(system.isRoot(i) ? 0 : body.k, ...ends(i), span)) };
    });

    /** Over many orbits, a disturbed one can agree at both ends by chance. Its neighbours in time must then agree too. */
    const interval = remembered((frame) => {
      const { system, span, ends, curves } = joined(frame);
      const beside = [frame - 2, frame - 1, frame + 1, frame + 2].filter((other) => other >= 0 && other < samples.count - 1);
      const isChance = (i) => beside.some((other) => joined(other).curves[i].error > joined(other).curves[i].size);
      return { system, curves: curves.map((curve, i) => (curve.orbits > 1 && isChance(i) ? { ...curve, ...Curves.unknown(...ends(i), span) } : curve)) };
    });

    /** Returns the path of a body as seen from a centre, from a frame to the next, or false if the samples do not support one. */
    const path = remembered((key, frame, body, centre) => {
      const { system, curves } = interval(frame);
      if (!system.there[body] || (centre != null && !system.there[centre])) return false;
      const weights = system.position[body].map((weight, i) => weight - (centre == null ? 0 : system.position[centre][i]));
      const ends = [frame, frame + 1].map((at) => stored(at, body, centre));
      const size = Math.max(system.isRoot(body) ? roomAround(body, frame) : curves[body].size, Math.min(...ends.map(norm)) / 2);
      const terms = [...weights.keys()].filter((i) => Math.abs(weights[i]) > 1e-12);
      if (!(terms.reduce((error, i) => error + Math.abs(weights[i]) * curves[i].error, 0) <= LARGEST_ERROR * size)) return false;
      // A term that moves the body by next to nothing is taken along its chord, as a part of the ends.
      const large = terms.filter((i) => system.isRoot(i) || Math.abs(weights[i]) * curves[i].size > 2e-3 * size);
      const add = (base, share, sign) => large.reduce(({ r, step }, i) => {
        const term = curves[i].at(share);
        return { r: plus(r, term.r, sign * weights[i]), step: Math.min(step, term.step) };
      }, { r: base, step: Infinity });
      const [first, last] = ends.map((r, share) => add(r, share, -1).r);
      return (share) => add(plus(first, plus(last, first, -1), share), share, 1);
    });

    /** Returns the distance to the nearest other body, or for a lone one half its greatest distance from the origin. */
    function roomAround(body, frame) {
      const distances = [...bodies.keys()].filter((other) => other !== body).map((other) => norm(stored(frame, other, body))).filter(Number.isFinite);
      return distances.length > 0 ? Math.min(...distances) : reachOf(body) / 2;
    }

    const reachOf = remembered((body) => Array.from({ length: samples.count }, (_, frame) => norm(samples.r(frame, body)) || 0)
      .reduce((a, b) => Math.max(a, b), 0));

    const stored = (frame, body, centre) => plus(samples.r(frame, body), centre == null ? ZERO : samples.r(frame, centre), -1);
    const pathOf = (frame, body, centre) => samples.count > 1 && path(`${frame} ${body} ${centre}`, frame, body, centre);
    const isSample = (t) => samples.time(samples.nearest(t)) === t;

    /** A body that an event has removed is there until that event. */
    const exists = (body, t) => (isSample(t) ? isIn(samples.nearest(t), body)
      : isIn(samples.locate(t)[0], body) && !(Math.abs(t) >= Math.abs(bodies[body].gone ?? Infinity)));

    /** Returns the position of a body as seen from a centre, or null where that is not known. */
    function position(body, centre, t) {
      if (isSample(t)) return isIn(samples.nearest(t), body) ? stored(samples.nearest(t), body, centre) : null;
      const [frame, share] = samples.locate(t);
      const curve = pathOf(frame, body, centre);
      return curve ? curve(share).r : null;
    }

    /** Returns the body that stands for one at a time: itself, one that it has merged into, or null. */
    const successor = (body, t) => (body == null || exists(body, t) ? body : successor(bodies[body].heir, t));

    /**
     * Returns the time to show for one that is asked for. That is the nearest sample if there is a crowd, which has no curves, if a body
     * leaves in between, or if the places of most bodies are not known in between.
     */
    function shownTime(t, centre) {
      const coarse = scene.crowd_size > 0 && crowd.count < samples.count ? crowd : samples;
      const [frame] = samples.locate(t);
      const others = [...bodies.keys()].filter((body) => body !== centre && isIn(frame, body));
      const unknown = others.filter((body) => !pathOf(frame, body, centre));
      const steps = scene.crowd_size > 0 || 2 * unknown.length >= others.length || others.some((body) => !isIn(frame + 1, body));
      return steps ? coarse.time(coarse.nearest(t)) : t;
    }

    /** Returns points back from a time, until the start or until there are enough. A sample that no curve leads to is a point with a gap. */
    function trail(body, centre, from, most) {
      const points = [];
      for (let [frame, share] = samples.locate(from); frame >= 0 && points.length < most; frame--, share = 1) {
        const curve = pathOf(frame, body, centre);
        if (!curve) {
          const ends = [share === 1 && points.length === 0 && frame + 1, frame].filter((at) => at !== false && isIn(at, body));
          points.push(...ends.map((at) => ({ r: stored(at, body, centre), gap: true })));
          continue;
        }
        const span = Math.abs(samples.time(frame + 1) - samples.time(frame));
        for (let s = share, isLast = false; !isLast && points.length < most; ) {
          const { r, step } = curve(s);
          points.push({ r });
          [isLast, s] = [s === 0, Math.max(0, s - (step || span) / span)];
        }
      }
      return points;
    }

    /** Returns the osculating ellipse of a body at the nearest sample, if no curve leads from that to the time. */
    function orbit(body, centre, t) {
      const frame = samples.nearest(t);
      const system = among(frame);
      if (!system.there[body] || system.isRoot(body) || pathOf(samples.locate(t)[0], body, centre)) return [];
      const local = localAt(frame, system.local[body]);
      const focus = plus(stored(frame, body, centre), local.r, -1);
      const heaviest = bodies[body].primaries.reduce((a, b) => (bodies[b].mass > bodies[a].mass ? b : a));
      const host = position(heaviest, centre, t);
      const shift = host ? plus(host, stored(frame, heaviest, centre), -1) : ZERO;
      return Curves.ellipse(bodies[body].k, local).map((r) => plus(plus(r, focus), shift));
    }

    return {
      isEmpty: samples.count === 0,
      start,
      end,
      exists, position, successor, shownTime, trail, orbit,
      /** Whether the samples around a time are too sparse for the path of a body. */
      isSparse: (body, centre, t) => samples.count > 1 && exists(body, t) && !pathOf(samples.locate(t)[0], body, centre),
      dots(t, centre) {
        const origin = centre == null ? ZERO : position(centre, null, t);
        return Array.from({ length: crowd.count > 0 ? scene.crowd_size : 0 }, (_, body) => plus(crowd.r(crowd.nearest(t), body), origin, -1));
      },
      /** About the time in which a body moves by its distance from its primaries. */
      timeScale: (body) => Curves.timeScale(bodies[body].k, localAt(0, among(0).local[body])),
    };
  };
})();
