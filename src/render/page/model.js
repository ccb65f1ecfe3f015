// A panel, read from the JSON of `data.rs`.

/** A vertex this near to a terminal hugs it, as a share of the panel's extent. */
const HUGGING = 1e-4;

/** The numerator and denominator of a decimal or of `p/q`. */
function fraction(text) {
  const [top, bottom = "1"] = text.split("/");
  const [digits, exponent = "0"] = top.toLowerCase().split("e");
  const [whole, decimals = ""] = digits.split(".");
  const shift = BigInt(exponent) - BigInt(decimals.length);
  const [up, down] = shift < 0n ? [1n, 10n ** -shift] : [10n ** shift, 1n];
  return [BigInt(whole + decimals) * up, BigInt(bottom) * down];
}

/** A list of points, as floats and on demand in fixed point. */
class Points {
  constructor(flat, place) {
    this.length = flat.length / 2;
    this.texts = typeof flat[0] === "string" ? flat : null;
    this.place = place;
    this.floats = this.texts
      ? Float64Array.from(flat, (text, i) => toFloat(place(text, i % 2)))
      : Float64Array.from(flat);
  }

  fixed(index) {
    return [0, 1].map((axis) => {
      const at = 2 * index + axis;
      return this.texts ? this.place(this.texts[at], axis) : toFixed(this.floats[at]);
    });
  }
}

function readPanel(json) {
  const panel = JSON.parse(json);
  const [origin, units] = [panel.origin.map(fraction), panel.units.map(fraction)];
  const place = (text, axis) => {
    const [[a, b], [c, d], [unitTop, unitBottom]] = [fraction(text), origin[axis], units[axis]];
    return (((a * d - c * b) * unitBottom) << BITS) / (b * d * unitTop);
  };
  const points = (flat) => new Points(flat, place);
  for (const item of [...panel.shapes, ...panel.markers, ...panel.labels, ...panel.names]) {
    item.points = points(item.points);
  }
  panel.faults = panel.faults.map(({ point, segments }) => ({
    point: points(point),
    segments: segments.map(points),
  }));
  const float = ([top, bottom]) => toFloat((top << BITS) / bottom);
  [panel.originAt, panel.unitLengths] = [origin.map(float), units.map(float)];
  panel.hugged = huggedTerminals(panel);
  return panel;
}

/** The terminals that have a vertex close by, each with those vertices. */
function huggedTerminals({ markers, shapes }) {
  // The odd offset keeps round coordinates away from the borders of the cells.
  const cell = (value) => Math.floor(value / HUGGING + Math.SQRT1_2);
  const key = ({ floats }, i) => cell(floats[2 * i]) * 2 ** 20 + cell(floats[2 * i + 1]);
  const cells = new Map();
  for (const { points } of markers.filter((run) => run.points.texts)) {
    for (let index = 0; index < points.length; index++) {
      cells.set(key(points, index), { points, index, vertices: [] });
    }
  }
  const text = ({ texts }, i) => `${texts[2 * i]} ${texts[2 * i + 1]}`;
  for (const { points } of shapes.filter((shape) => shape.points.texts)) {
    for (let index = 0; index < points.length; index++) {
      const terminal = cells.get(key(points, index));
      if (terminal && text(terminal.points, terminal.index) !== text(points, index)) {
        terminal.vertices.push({ points, index });
      }
    }
  }
  return [...cells.values()].filter((terminal) => terminal.vertices.length > 0);
}

/** What the tooltip says of a marker. */
function describe({ info, points }, index) {
  if (!points.texts) return info[index];
  const [x, y] = points.texts.slice(2 * index, 2 * index + 2);
  return `${info}\nterminal ${index + 1} of ${points.length}\nx = ${x}\ny = ${y}`;
}
