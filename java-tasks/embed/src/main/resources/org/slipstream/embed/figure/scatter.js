import { byId, element, offer, pageData, swatch } from "./page.js";

/**
 * @typedef {{name: string, colour: string, tiles: number}} Group
 * @typedef {{name: string, groups?: Group[], low: number, high: number, values: (number | null)[]}} Colouring
 * @typedef {{x: number, y: number, picture?: string}} Tile
 * @typedef {{index: number, x: number, y: number, depth: number}} Point
 */

/** @type {{axes: string[], positions: number[], tiles: Tile[], colourings: Colouring[], ramp: string[]}} */
const data = pageData;
const REACH = 14;
const NO_VALUE = "#c4cad0";
const canvas = /** @type {HTMLCanvasElement} */ (byId("plot"));
const count = data.tiles.length;
const dimensions = data.axes.length;
const radius = count > 5000 ? 2 : count > 500 ? 3 : 5;
const bounds = data.axes.map((_, axis) => {
  const values = data.positions.filter((_, i) => i % dimensions === axis);
  return {
    low: values.reduce((a, b) => Math.min(a, b)),
    high: values.reduce((a, b) => Math.max(a, b)),
  };
});
const hiddenGroups = new Set();
let colouring = data.colourings[0];
let view = startingView();
/** @type {Point[]} */
let points = [];
/** @type {Point | null} */
let pointed = null;
/** @type {PointerEvent | null} */
let dragFrom = null;

function startingView() {
  const [yaw, pitch] = dimensions === 3 ? [-0.6, 0.35] : [0, 0];
  return { zoom: 1, x: 0, y: 0, yaw, pitch };
}

/** Pixels per unit at which the plot fills the canvas; in 3D, however it is turned. */
function fittingScale() {
  const spans = bounds.map(({ low, high }) => high - low || 1);
  const [wide, tall] = dimensions === 2 ? spans : Array(2).fill(0.9 * Math.hypot(...spans));
  return 0.84 * Math.min(canvas.clientWidth / wide, canvas.clientHeight / tall);
}

/**
 * @param {number[]} position
 * @param {number} scale
 */
function project(position, scale) {
  const [x, y, z = 0] = position.map(
    (value, axis) => value - (bounds[axis].low + bounds[axis].high) / 2,
  );
  const across = x * Math.cos(view.yaw) + z * Math.sin(view.yaw);
  const towards = z * Math.cos(view.yaw) - x * Math.sin(view.yaw);
  return {
    x: canvas.clientWidth / 2 + view.x + scale * across,
    y:
      canvas.clientHeight / 2 +
      view.y -
      scale * (y * Math.cos(view.pitch) - towards * Math.sin(view.pitch)),
    depth: y * Math.sin(view.pitch) + towards * Math.cos(view.pitch),
  };
}

/** @param {number} index */
function colourOf(index) {
  const value = colouring.values[index];
  if (value === null) {
    return NO_VALUE;
  }
  if (colouring.groups) {
    return colouring.groups[value].colour;
  }
  const share = (value - colouring.low) / (colouring.high - colouring.low || 1);
  return data.ramp[Math.round(Math.max(0, Math.min(1, share)) * (data.ramp.length - 1))];
}

/** @param {number} index */
function describe(index) {
  const lines = data.colourings.map(({ name, groups, values }) => {
    const value = values[index];
    return `${name}: ${value === null ? "no value" : groups ? groups[value].name : Number(value.toPrecision(4))}`;
  });
  return [...lines, `x ${data.tiles[index].x}, y ${data.tiles[index].y}`].join("\n");
}

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {number} scale
 */
function drawAxes(pen, scale) {
  const corner = bounds.map(({ low, high }) => low - 0.03 * (high - low));
  const start = project(corner, scale);
  pen.strokeStyle = "#b4bcc4";
  pen.fillStyle = "#56616b";
  pen.font = "13px system-ui, sans-serif";
  pen.textAlign = "center";
  data.axes.forEach((name, axis) => {
    const end = project(
      corner.map((value, i) => (i === axis ? bounds[i].high : value)),
      scale,
    );
    pen.beginPath();
    pen.moveTo(start.x, start.y);
    pen.lineTo(end.x, end.y);
    pen.stroke();
    pen.fillText(name, end.x, end.y + (axis === 1 ? -8 : 18));
  });
}

function draw() {
  canvas.width = canvas.clientWidth * devicePixelRatio;
  canvas.height = canvas.clientHeight * devicePixelRatio;
  const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  pen.scale(devicePixelRatio, devicePixelRatio);
  const scale = view.zoom * fittingScale();
  drawAxes(pen, scale);
  points = data.tiles
    .map((_, index) => ({
      index,
      ...project(data.positions.slice(index * dimensions, (index + 1) * dimensions), scale),
    }))
    .filter(({ index }) => !hiddenGroups.has(colouring.values[index]))
    .sort((a, b) => a.depth - b.depth);
  pen.globalAlpha = 0.85;
  for (const { index, x, y } of points) {
    pen.fillStyle = colourOf(index);
    pen.beginPath();
    pen.arc(x, y, radius, 0, 2 * Math.PI);
    pen.fill();
  }
  if (pointed) {
    pen.strokeStyle = "#000";
    pen.lineWidth = 2;
    pen.beginPath();
    pen.arc(pointed.x, pointed.y, radius + 3, 0, 2 * Math.PI);
    pen.stroke();
  }
}

/**
 * Shows a point's tile beside it, or no tile.
 * @param {Point | null} point
 */
function pointAt(point) {
  pointed = point;
  const card = byId("tile");
  card.hidden = !point;
  if (point) {
    const picture = data.tiles[point.index].picture;
    Object.assign(byId("picture"), picture ? { src: picture, hidden: false } : { hidden: true });
    byId("caption").textContent = describe(point.index);
    const { left, top } = canvas.getBoundingClientRect();
    const fitsRight = left + point.x + REACH + card.offsetWidth < innerWidth;
    card.style.left = `${Math.max(0, left + point.x + (fitsRight ? REACH : -REACH - card.offsetWidth))}px`;
    card.style.top = `${Math.max(0, Math.min(top + point.y + REACH, innerHeight - card.offsetHeight))}px`;
  }
  draw();
}

/** @param {PointerEvent} event */
function pointAtNearest({ offsetX, offsetY }) {
  let nearest = null;
  let least = REACH;
  for (const point of points) {
    const distance = Math.hypot(point.x - offsetX, point.y - offsetY);
    if (distance <= least) {
      [nearest, least] = [point, distance];
    }
  }
  if (nearest?.index !== pointed?.index) {
    pointAt(nearest);
  }
}

/**
 * @param {number} dx
 * @param {number} dy
 * @param {boolean} shifted
 */
function drag(dx, dy, shifted) {
  if (dimensions === 3 && !shifted) {
    view.yaw += dx / 150;
    view.pitch += dy / 150;
  } else {
    view.x += dx;
    view.y += dy;
  }
  pointAt(null);
}

/**
 * Zooms so that what lies at an offset from the canvas's centre stays there.
 * @param {number} factor
 * @param {number} x
 * @param {number} y
 */
function zoom(factor, x, y) {
  view.zoom *= factor;
  view.x = x + (view.x - x) * factor;
  view.y = y + (view.y - y) * factor;
  pointAt(null);
}

/** @param {number} places */
function step(places) {
  const place = points.findIndex(({ index }) => index === pointed?.index);
  pointAt(points.at((place + places) % points.length) ?? null);
}

/**
 * @param {Group} group
 * @param {number} value
 */
function groupButton(group, value) {
  const button = element(
    "button",
    { type: "button" },
    swatch(group.colour),
    `${group.name} (${group.tiles})`,
  );
  button.setAttribute("aria-pressed", "true");
  button.addEventListener("click", () => {
    if (!hiddenGroups.delete(value)) {
      hiddenGroups.add(value);
    }
    button.setAttribute("aria-pressed", String(!hiddenGroups.has(value)));
    pointAt(null);
  });
  return button;
}

function showLegend() {
  if (colouring.groups) {
    byId("legend").replaceChildren(...colouring.groups.map(groupButton));
    return;
  }
  const ramp = element("div", { className: "ramp" });
  ramp.style.background = `linear-gradient(to right, ${data.ramp})`;
  const ends = [colouring.low, colouring.high].map((value) =>
    element("span", {}, value.toPrecision(3)),
  );
  byId("legend").replaceChildren(ramp, element("div", { className: "ends" }, ...ends));
}

/** @type {Record<string, (shifted: boolean) => void>} */
const keys = {
  ArrowLeft: (shifted) => drag(-20, 0, shifted),
  ArrowRight: (shifted) => drag(20, 0, shifted),
  ArrowUp: (shifted) => drag(0, -20, shifted),
  ArrowDown: (shifted) => drag(0, 20, shifted),
  "+": () => zoom(1.25, 0, 0),
  "-": () => zoom(0.8, 0, 0),
  PageDown: () => step(1),
  PageUp: () => step(-1),
};

canvas.addEventListener("keydown", (event) => {
  if (event.key in keys && !event.ctrlKey && !event.metaKey) {
    event.preventDefault();
    keys[event.key](event.shiftKey);
  }
});
canvas.addEventListener("pointerdown", (event) => {
  dragFrom = event;
  canvas.setPointerCapture(event.pointerId);
  pointAtNearest(event);
});
canvas.addEventListener("pointermove", (event) => {
  if (!dragFrom) {
    return pointAtNearest(event);
  }
  drag(event.clientX - dragFrom.clientX, event.clientY - dragFrom.clientY, event.shiftKey);
  dragFrom = event;
});
canvas.addEventListener("lostpointercapture", () => (dragFrom = null));
canvas.addEventListener("mouseleave", () => pointAt(null));
canvas.addEventListener(
  "wheel",
  (event) => {
    event.preventDefault();
    zoom(
      event.deltaY < 0 ? 1.15 : 1 / 1.15,
      event.offsetX - canvas.clientWidth / 2,
      event.offsetY - canvas.clientHeight / 2,
    );
  },
  { passive: false },
);
byId("reset").addEventListener("click", () => {
  view = startingView();
  pointAt(null);
});
addEventListener("resize", () => pointAt(null));

byId("help").textContent = `Point at a dot to see its tile. Scroll to zoom. ${
  dimensions === 3 ? "Drag to turn, with Shift to move." : "Drag to move."
} Click a group to hide it.`;
offer("colouring", data.colourings, (chosen) => {
  colouring = chosen;
  hiddenGroups.clear();
  showLegend();
  pointAt(null);
});
