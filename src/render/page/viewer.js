// Panning, zooming and pointing.

const ZOOM_RANGE = [0.25, 1e70];
/** Past this zoom the curves are drawn where they truly are. */
const MAX_SPREAD_ZOOM = 100;
/** While the view moves, a picture that takes longer than this is stretched, not repainted. */
const FRAME_MS = 14;
const SETTLE_MS = 150;
const POINTING_PIXELS = 9;

const tip = document.getElementById("tip");

class Viewer {
  constructor(figure) {
    this.panel = readPanel(figure.querySelector("script").textContent);
    this.canvas = figure.querySelector("canvas");
    this.status = figure.querySelector("output");
    this.apart = figure.querySelector("input");
    this.buffer = document.createElement("canvas");
    this.pointers = new Map();
    this.faultsShown = 0;
    this.#listenToControls(figure);
    this.#listenToPointers();
    new ResizeObserver(() => this.#resize()).observe(this.canvas);
  }

  #listenToControls(figure) {
    const { faults, hugged, shapes } = this.panel;
    const actions = {
      in: () => this.#zoom([0, 0], 2),
      out: () => this.#zoom([0, 0], 1 / 2),
      all: () => this.#show(this.home),
      gap: hugged.length > 0 && (() => this.#showGap([0, 0])),
      fault: faults.length > 0 && (() => this.#showFault()),
    };
    for (const button of figure.querySelectorAll("button")) {
      button.hidden = !actions[button.name];
      button.onclick = actions[button.name] || null;
    }
    this.apart.parentNode.hidden = !shapes.some((shape) => shape.spread);
    this.apart.onchange = () => this.#repaint();
    const pan = (right, down) => () => this.#zoom([0, 0], 1, [right, down]);
    const keys = {
      ...{ "+": actions.in, "=": actions.in, "-": actions.out, 0: actions.all },
      ...{ ArrowLeft: pan(60, 0), ArrowRight: pan(-60, 0) },
      ...{ ArrowUp: pan(0, 60), ArrowDown: pan(0, -60) },
    };
    this.canvas.onkeydown = (event) => {
      if (event.ctrlKey || event.metaKey || !keys[event.key]) return;
      event.preventDefault();
      keys[event.key]();
    };
  }

  #listenToPointers() {
    const { canvas, pointers } = this;
    const pixel = ({ clientX, clientY }) => {
      const { left, top, width, height } = canvas.getBoundingClientRect();
      return [clientX - left - width / 2, clientY - top - height / 2];
    };
    canvas.onpointerdown = (event) => {
      canvas.setPointerCapture(event.pointerId);
      pointers.set(event.pointerId, pixel(event));
      this.#point(event, pixel(event));
    };
    canvas.onpointerup = canvas.onpointercancel = (event) => pointers.delete(event.pointerId);
    canvas.onpointerleave = () => (tip.hidden = true);
    canvas.onpointermove = (event) => {
      const [from, to] = [pointers.get(event.pointerId), pixel(event)];
      if (!from) return this.#point(event, to);
      pointers.set(event.pointerId, to);
      const other = [...pointers.values()].find((at) => at !== to);
      if (other) this.#zoom(other, distance(to, other) / distance(from, other) || 1);
      else this.#zoom(from, 1, to);
    };
    canvas.ondblclick = (event) => {
      const at = pixel(event);
      if (!this.#showGap(at, POINTING_PIXELS)) this.#zoom(at, 4);
    };
    const onWheel = (event) => {
      event.preventDefault();
      const turn = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
      this.#zoom(pixel(event), 2 ** (-turn / 150));
    };
    canvas.addEventListener("wheel", onWheel, { passive: false });
  }

  #resize() {
    const { canvas, buffer, panel } = this;
    const wasHome = this.camera === this.home;
    this.size = [canvas.clientWidth, canvas.clientHeight].map((side) => Math.max(side, 1));
    [canvas.width, canvas.height] = this.size.map((side) => Math.ceil(side * devicePixelRatio));
    [buffer.width, buffer.height] = [canvas.width, canvas.height];
    const [low, high] = panel.bounds;
    const room = (axis) => Math.max(this.size[axis] - 2 * panel.margin, this.size[axis] / 2);
    const scale = Math.min(...[0, 1].map((axis) => room(axis) / (high[axis] - low[axis])));
    const centre = [0, 1].map((axis) => toFixed((low[axis] + high[axis]) / 2));
    this.home = new Camera(centre, Number.isFinite(scale) ? scale : room(0));
    if (wasHome) this.camera = this.home;
    this.#repaint();
  }

  /** Scales the view round a pixel, and moves that pixel. A terminal there is held exactly. */
  #zoom(from, factor, to = from) {
    const marker = factor > 1 && this.#markerAt(from);
    const held = marker ? marker.run.points.fixed(marker.index) : this.camera.positionAt(from);
    const at = marker ? this.camera.pixelOf(held) : to;
    this.#show(Camera.showing(held, at, this.#allowed(this.camera.scale * factor)));
  }

  #allowed(scale) {
    const [least, most] = ZOOM_RANGE.map((zoom) => zoom * this.home.scale);
    return Math.min(Math.max(scale, least), most);
  }

  /** Centres a position, at the scale where `reach` is a fair part of the view. */
  #focus(position, reach) {
    this.#show(new Camera(position, this.#allowed(Math.min(...this.size) / (5 * reach))));
  }

  /** Zooms in on a hugged terminal near a pixel, if one is within `limit`. */
  #showGap(pixel, limit = Infinity) {
    const { camera, panel } = this;
    const away = ({ points: { floats }, index }) =>
      distance(pixel, [
        (floats[2 * index] - camera.x) * camera.scale,
        (camera.y - floats[2 * index + 1]) * camera.scale,
      ]);
    // A terminal with more vertices round it has more lanes to show.
    const cost = (terminal) => (away(terminal) + 5) / terminal.vertices.length ** 2;
    const near = panel.hugged.filter((terminal) => away(terminal) <= limit);
    if (near.length === 0) return false;
    const nearest = near.reduce((a, b) => (cost(b) < cost(a) ? b : a));
    const [centre, ...vertices] = [nearest, ...nearest.vertices].map((v) => v.points.fixed(v.index));
    this.#focus(centre, reaches(centre, vertices).at(-1));
    return true;
  }

  #showFault() {
    const { faults } = this.panel;
    const { point, segments } = faults[this.faultsShown++ % faults.length];
    const ends = segments.flatMap((segment) => [segment.fixed(0), segment.fixed(1)]);
    const middle = () => ends[0].map((value, axis) => (value + ends[1][axis]) / 2n);
    const centre = point.length > 0 ? point.fixed(0) : middle();
    const usual = Math.min(...this.size) / (40 * this.home.scale);
    this.#focus(centre, reaches(centre, ends)[0] ?? usual);
  }

  #show(camera) {
    this.camera = camera;
    tip.hidden = true;
    cancelAnimationFrame(this.frame);
    clearTimeout(this.settling);
    const isQuick = this.painted.ms < FRAME_MS;
    this.frame = requestAnimationFrame(() => (isQuick ? this.#repaint() : this.#present()));
    if (!isQuick) this.settling = setTimeout(() => this.#repaint(), SETTLE_MS);
  }

  #repaint() {
    const { camera, size, panel, buffer } = this;
    const started = performance.now();
    const zoom = camera.scale / this.home.scale;
    const growth = Math.min(panel.fineness * Math.sqrt(zoom), 1.3);
    const isSpread = !this.apart.parentNode.hidden && this.apart.checked && zoom < MAX_SPREAD_ZOOM;
    const apart = isSpread ? Math.min(1, (1.3 * growth) / panel.fineness / zoom) : 0;
    const context = buffer.getContext("2d", { alpha: false });
    const density = buffer.width / size[0];
    context.setTransform(density, 0, 0, density, buffer.width / 2, buffer.height / 2);
    this.painted = { camera, markers: paint(context, panel, { camera, size, growth, apart }) };
    this.#present();
    this.painted.ms = performance.now() - started;

    const facts = [`zoom ${zoom.toPrecision(3)}`];
    const width = (panel.unitLengths[0] * size[0]) / camera.scale;
    if (panel.markers.some((run) => run.points.texts) && width > 0 && width < Infinity) {
      facts.push(`the view is ${width.toPrecision(3)} wide`);
      facts.push(isSpread ? "lanes drawn apart" : "true positions");
    }
    this.status.value = facts.join(" · ");
  }

  /** Shows the last painting, stretched to the present camera. */
  #present() {
    const { canvas, camera, size, painted } = this;
    const context = canvas.getContext("2d", { alpha: false });
    const stretch = camera.scale / painted.camera.scale;
    const [x, y] = camera.pixelOf(painted.camera.centre).map((at) => (at * canvas.width) / size[0]);
    const [width, height] = [canvas.width * stretch, canvas.height * stretch];
    context.fillStyle = this.panel.background ?? "#fff";
    context.fillRect(0, 0, canvas.width, canvas.height);
    const corner = [x + (canvas.width - width) / 2, y + (canvas.height - height) / 2];
    if (stretch < 1e3) context.drawImage(this.buffer, ...corner, width, height);
  }

  #markerAt([x, y]) {
    const { camera, painted, panel } = this;
    let [nearest, least] = [null, POINTING_PIXELS ** 2];
    panel.markers.forEach((run, which) => {
      const pixels = camera === painted.camera ? painted.markers[which] : camera.project(run.points);
      for (let index = 0; index < run.points.length; index++) {
        const squared = (pixels[2 * index] - x) ** 2 + (pixels[2 * index + 1] - y) ** 2;
        if (squared <= least) [nearest, least] = [{ run, index }, squared];
      }
    });
    return nearest;
  }

  #point({ clientX, clientY }, pixel) {
    const marker = this.#markerAt(pixel);
    tip.textContent = marker ? describe(marker.run, marker.index) : "";
    tip.hidden = !tip.textContent;
    tip.style.left = `${Math.max(0, Math.min(clientX + 14, innerWidth - tip.offsetWidth - 4))}px`;
    tip.style.top = `${Math.max(0, Math.min(clientY + 14, innerHeight - tip.offsetHeight - 4))}px`;
  }
}

function distance([ax, ay], [bx, by]) {
  return Math.hypot(ax - bx, ay - by);
}

/** The distances other than zero from one fixed-point position to others, shortest first. */
function reaches([x, y], others) {
  const all = others.map((other) => Math.hypot(toFloat(other[0] - x), toFloat(other[1] - y)));
  return all.filter((reach) => reach > 0).sort((a, b) => a - b);
}

for (const figure of document.querySelectorAll("figure")) new Viewer(figure);
