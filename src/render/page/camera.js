// From positions in a panel to pixels. Gaps can be far finer than a float resolves, so the centre
// of the view and the points near it are kept in fixed point.

const BITS = 512n;
const FIXED_UNIT = 2 ** -Number(BITS);
/** Floats will do for a view wider than this, and for what is farther than this from its centre. */
const FLOAT_REACH = 1e-9;

const toFixed = (value) => BigInt(Math.round(value / FIXED_UNIT));
const toFloat = (fixed) => Number(fixed) * FIXED_UNIT;

/** Never changes. Pixels count from the centre of the view, with y downwards. */
class Camera {
  constructor(centre, scale) {
    this.centre = centre;
    this.scale = scale;
    [this.x, this.y] = centre.map(toFloat);
    this.nearPixels = scale * FLOAT_REACH > 1e3 ? scale * FLOAT_REACH : 0;
  }

  /** The camera of this scale that shows a fixed-point position at a pixel. */
  static showing([x, y], [right, down], scale) {
    return new Camera([x - toFixed(right / scale), y + toFixed(down / scale)], scale);
  }

  positionAt([right, down]) {
    const [x, y] = this.centre;
    return [x + toFixed(right / this.scale), y - toFixed(down / this.scale)];
  }

  pixelOf([x, y]) {
    return [toFloat(x - this.centre[0]) * this.scale, toFloat(this.centre[1] - y) * this.scale];
  }

  /** The pixels of a list of points, flat. */
  project(points) {
    const pixels = new Float64Array(2 * points.length);
    for (let i = 0; i < points.length; i++) {
      const x = (pixels[2 * i] = (points.floats[2 * i] - this.x) * this.scale);
      const y = (pixels[2 * i + 1] = (this.y - points.floats[2 * i + 1]) * this.scale);
      if (Math.abs(x) + Math.abs(y) < this.nearPixels) {
        pixels.set(this.pixelOf(points.fixed(i)), 2 * i);
      }
    }
    return pixels;
  }

  /**
   * Calls `emit` with the vertices of an outline that looks the same within `radius / 2` of the
   * centre, and winds round it the same way, but stays small enough for a canvas.
   */
  trace(points, closed, radius, emit) {
    const pixels = this.project(points);
    const sides = (i) => {
      const [x, y] = [pixels[2 * i], pixels[2 * i + 1]];
      return (x < -radius / 2) | ((x > radius / 2) << 1) | ((y < -radius / 2) << 2) | ((y > radius / 2) << 3);
    };
    const emitNear = (x, y) => {
      const shrink = Math.min(1, (3 * radius) / Math.sqrt(x * x + y * y));
      emit(x * shrink, y * shrink);
    };
    const last = closed ? points.length : points.length - 1;
    let [start, beyond] = [0, sides(0)];
    emitNear(pixels[0], pixels[1]);
    for (let step = 1; step <= last; step++) {
      const end = step % points.length;
      // A run of vertices beyond one side of the view needs only its ends.
      beyond &= sides(end);
      if (step < last && beyond & sides((step + 1) % points.length)) continue;
      this.#emitMiddle(points, pixels, [start, end], radius, emitNear);
      emitNear(pixels[2 * end], pixels[2 * end + 1]);
      [start, beyond] = [end, sides(end)];
    }
  }

  /** Emits the point of a long segment that is nearest to the centre, and one to each side. */
  #emitMiddle(points, pixels, [i, j], radius, emit) {
    const [ax, ay, bx, by] = [pixels[2 * i], pixels[2 * i + 1], pixels[2 * j], pixels[2 * j + 1]];
    const length = Math.sqrt((bx - ax) ** 2 + (by - ay) ** 2);
    if (!(length > radius)) return;
    const [ux, uy] = [(bx - ax) / length, (by - ay) / length];
    let offset = ax * uy - ay * ux;
    if (Math.abs(offset) < this.nearPixels) {
      const relative = (k) => points.fixed(k).map((value, axis) => value - this.centre[axis]);
      const [[px, py], [qx, qy]] = [relative(i), relative(j)];
      offset = (toFloat((py * qx - px * qy) >> BITS) * this.scale * this.scale) / length;
    }
    for (const along of [-2 * radius, 0, 2 * radius]) {
      if (ax * ux + ay * uy < along && along < bx * ux + by * uy) {
        emit(offset * uy + along * ux, along * uy - offset * ux);
      }
    }
  }
}
