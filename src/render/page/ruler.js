// The scale bar or the axes of `ruler.rs`, for the present view.

const RULER_COLOR = "#555";
const TICK_SPACING = 90;
const BAR_LENGTH = 160;

const roundNumbers = (near) => [1, 2, 5, 10].map((it) => it * 10 ** Math.floor(Math.log10(near)));

/** Text with a white rim, which can be read over anything. */
function writeOver(context, text, [x, y], color, textAlign) {
  Object.assign(context, { fillStyle: color, textAlign, strokeStyle: "#fff", lineWidth: 3 });
  context.setLineDash([]);
  context.strokeText(text, x, y);
  context.fillText(text, x, y);
}

function paintRuler(context, { ruler, originAt, unitLengths }, camera, [width, height]) {
  const [left, right, top, bottom] = [-width / 2, width / 2, -height / 2, height / 2];
  const write = (text, at, align) => writeOver(context, text, at, RULER_COLOR, align);
  const rule = (...box) => Object.assign(context, { fillStyle: RULER_COLOR }).fillRect(...box);
  if (ruler.metres) {
    const longest = (BAR_LENGTH * ruler.metres) / camera.scale;
    const metres = roundNumbers(longest).findLast((it) => it <= longest);
    const pixels = (BAR_LENGTH * metres) / longest;
    const [length, unit] = metres < 1e3 ? [metres, "m"] : [metres / 1e3, "km"];
    rule(right - 12 - pixels, bottom - 12, pixels, 2);
    write(`${+length.toPrecision(1)} ${unit}${ruler.remark}`, [right - 12, bottom - 24], "right");
    return;
  }
  [camera.x, camera.y].forEach((position, axis) => {
    const perPixel = unitLengths[axis] / camera.scale;
    const centre = originAt[axis] + position * unitLengths[axis];
    const step = roundNumbers(TICK_SPACING * perPixel).find((it) => it >= TICK_SPACING * perPixel);
    if (!(Math.abs(centre) < 1e9 * step)) return;
    const reach = ([right, bottom][axis] - 40) * perPixel;
    for (let count = Math.ceil((centre - reach) / step); count * step < centre + reach; count++) {
      const at = (count * step - centre) / perPixel;
      rule(...[[at, top, 1, 6], [left, -at, 6, 1]][axis]);
      const text = `${+(count * step).toPrecision(12)}`;
      write(text, ...[[[at, top + 15], "center"], [[left + 9, -at], "left"]][axis]);
    }
  });
  write(`${ruler.axes[0]} →`, [right - 8, top + 34], "right");
  write(`↑ ${ruler.axes[1]}`, [left + 9, top + 34], "left");
}
