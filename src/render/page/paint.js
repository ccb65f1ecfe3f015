// A panel on a canvas.

const FAULT_COLOR = "#e0006a";
/** A canvas fills many small paths faster than one large one. */
const DOTS_A_PATH = 64;

/**
 * Paints what the camera sees, and returns the pixels of each run of markers. `growth` scales
 * lines and dots, and `apart`, from 0 to 1, is how far lanes are moved from their true places.
 */
function paint(context, panel, { camera, size: [width, height], growth, apart }) {
  const radius = Math.hypot(width, height) + 40;
  const outline = (points, closed) => {
    context.beginPath();
    if (points.length > 0) camera.trace(points, closed, radius, (x, y) => context.lineTo(x, y));
    if (closed) context.closePath();
  };
  const stroke = (color, lineWidth, dashed) => {
    Object.assign(context, { strokeStyle: color, lineWidth, lineJoin: "round", lineCap: "round" });
    context.setLineDash(dashed ? [6, 5] : []);
    context.stroke();
  };
  const fill = (color, opacity = 1) => {
    Object.assign(context, { fillStyle: color, globalAlpha: opacity });
    context.fill();
    context.globalAlpha = 1;
  };
  const isSeen = (x, y, room) => Math.abs(x) < width / 2 + room && Math.abs(y) < height / 2 + room;

  context.fillStyle = panel.background ?? "#fff";
  context.fillRect(-width / 2, -height / 2, width, height);
  for (const shape of panel.shapes) {
    outline(shape.spread && apart > 0 ? blend(shape.spread, apart) : shape.points, shape.closed);
    if (shape.fill) fill(...shape.fill);
    if (shape.stroke) stroke(shape.stroke[0], shape.stroke[1] * growth, shape.stroke[2]);
  }

  const markerPixels = panel.markers.map((run) => camera.project(run.points));
  panel.markers.forEach((run, which) => {
    const [pixels, size] = [markerPixels[which], run.radius * growth];
    for (let first = 0; first < run.points.length; first += DOTS_A_PATH) {
      context.beginPath();
      for (let i = first; i < Math.min(first + DOTS_A_PATH, run.points.length); i++) {
        const [x, y] = [pixels[2 * i], pixels[2 * i + 1]];
        if (isSeen(x, y, 2 * size)) addDot(context, x, y, size, run.corners);
      }
      fill(run.ring ? "#fff" : run.color);
      if (run.ring) stroke(run.color, 0.4 * size);
    }
  });

  Object.assign(context, { font: "14px Helvetica, Arial, sans-serif", textBaseline: "middle" });
  for (const { points, text, color, align, shift } of panel.labels) {
    const [x, y] = camera.project(points);
    Object.assign(context, { fillStyle: color, textAlign: align });
    if (isSeen(x, y, 400)) context.fillText(text, x + shift[0], y - shift[1]);
  }

  if (panel.ruler) paintRuler(context, panel, camera, [width, height]);
  context.font = "13px Helvetica, Arial, sans-serif";
  const written = [];
  for (const { points, text, color } of panel.names) {
    const [[x, y], half] = [camera.project(points), context.measureText(text).width / 2];
    // In a small view names would overlap; the later one waits for a closer look.
    const overlaps = (it) => Math.abs(it.x - x) < it.half + half && Math.abs(it.y - y) < 13;
    if (!isSeen(x, y, half) || written.some(overlaps)) continue;
    writeOver(context, text, [x, y], color, "center");
    written.push({ x, y, half });
  }

  for (const { point, segments } of panel.faults) {
    for (const ends of segments) {
      outline(ends, false);
      stroke(FAULT_COLOR, 3 * panel.faultSize);
    }
    const [x, y] = camera.project(point);
    if (isSeen(x, y, 20)) {
      context.beginPath();
      addDot(context, x, y, 14 * panel.faultSize, []);
      fill(FAULT_COLOR, 0.15);
      stroke(FAULT_COLOR, 2 * panel.faultSize);
    }
  }
  return markerPixels;
}

function blend([from, to], share) {
  return new Points(from.map((value, i) => value + share * (to[i] - value)));
}

function addDot(context, x, y, size, corners) {
  if (size < 1) {
    context.rect(x - 0.9 * size, y - 0.9 * size, 1.8 * size, 1.8 * size);
  } else if (corners.length === 0) {
    context.moveTo(x + size, y);
    context.arc(x, y, size, 0, 2 * Math.PI);
  } else {
    context.moveTo(x + size * corners.at(-1)[0], y + size * corners.at(-1)[1]);
    for (const [right, down] of corners) context.lineTo(x + size * right, y + size * down);
  }
}
