// A fisheye or a perspective wall on the open passage. Marks are moved, and letters keep their shape.
const SVG = "http://www.w3.org/2000/svg";
const LEAST_RADIUS = 100;
const LEAST_STRENGTH = 0.1;
const OPEN_WIDTH = 12; // the pixels that the open passage should have
const MOST_IN_FRONT = 48;
const TAPER = 0.4;
const RULED_LANE = 12;
const GLIDE = 220; // milliseconds

const drawn = new WeakMap();
const foci = new Map();

export function fisheye(distance, radius, strength) {
  if (distance >= radius) return distance;
  return (radius * Math.log1p(strength * distance)) / Math.log1p(strength * radius);
}

// A projection gives the x of a row, and the share of the full height that there is at an x.
function fisheyeOn(focus, rows, width) {
  const flat = (row) => (width * row) / rows;
  const radius = Math.max(LEAST_RADIUS, width / 5);
  let strength = LEAST_STRENGTH;
  while (flat(1) < OPEN_WIDTH && 2 * fisheye(flat(0.5), radius, strength) < OPEN_WIDTH) strength *= 1.25;
  return {
    x(row) {
      const aside = flat(row - focus);
      // Near an end of the work the lens is smaller on that side, so that nothing leaves the figure.
      const reach = Math.min(radius, flat(aside < 0 ? focus : rows - focus));
      return flat(focus) + Math.sign(aside) * fisheye(Math.abs(aside), reach, strength);
    },
    height: () => 1,
    corners: [0, width],
  };
}

export function wallOn(focus, rows, width) {
  const front = width / 2;
  const shown = Math.min(rows / 4, front / OPEN_WIDTH, MOST_IN_FRONT);
  const first = Math.min(Math.max(focus - shown / 2, 0), rows - shown);
  const left = ((width - front) * first) / (rows - shown);
  const corners = [0, left, left + front, width];
  return {
    x: (row) => along(row, [0, first, first + shown, rows], corners),
    height: (x) => along(x, corners, [TAPER, 1, 1, TAPER]),
    corners,
  };
}

// Linear between each two stops.
function along(value, stops, values) {
  const end = stops.findIndex((stop, at) => stop > stops[at - 1] && stop >= value);
  if (end < 0) return values.at(-1);
  const share = (value - stops[end - 1]) / (stops[end] - stops[end - 1]);
  return values[end - 1] + share * (values[end] - values[end - 1]);
}

function element(tag, attributes, ...children) {
  const made = document.createElementNS(SVG, tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

function canvasOf(width, height) {
  return Object.assign(document.createElement("canvas"), { width, height });
}

// A pixel for each lane of each column.
function textureOf({ shades, palette, edges }) {
  const cells = atob(shades);
  const image = new ImageData(edges.length - 1, cells.length / (edges.length - 1));
  image.data.fill(255);
  for (let cell = 0; cell < cells.length; cell++) {
    const shade = 3 * cells.charCodeAt(cell);
    for (let part = 0; part < 3; part++) image.data[4 * cell + part] = palette[shade + part];
  }
  const texture = canvasOf(image.width, image.height);
  texture.getContext("2d").putImageData(image, 0, 0);
  return texture;
}

// The column that shows at each pixel. Where several bars fall on one, the tallest does.
function columnsByPixel({ edges, rises }, projection, scale, pixels) {
  const columns = new Int32Array(pixels).fill(-1);
  const places = edges.map((row) => Math.round(scale * projection.x(row)));
  for (let column = 0; column < edges.length - 1; column++) {
    const first = Math.min(places[column], pixels - 1);
    for (let pixel = first; pixel < Math.max(places[column + 1], first + 1); pixel++) {
      if (!rises || !(rises[columns[pixel]] > rises[column])) columns[pixel] = column;
    }
  }
  return columns;
}

function paint(marks, texture, projection) {
  const [, , width, height] = marks.box;
  const canvas = canvasOf(Math.round(width * devicePixelRatio), Math.round(height * devicePixelRatio));
  const scale = canvas.width / width;
  const columns = columnsByPixel(marks, projection, scale, canvas.width);
  const pen = canvas.getContext("2d", { willReadFrequently: true });
  pen.imageSmoothingEnabled = false;
  columns.forEach((column, pixel) => {
    const endsWideColumn = columns[pixel + 1] !== column && columns[pixel - Math.round(4 * scale)] === column;
    const room = canvas.height * projection.height((pixel + 0.5) / scale);
    const filled = room * (marks.rises?.[column] ?? 1);
    pen.globalAlpha = endsWideColumn ? 0.2 : 1;
    pen.drawImage(texture, column, 0, 1, texture.height, pixel, (canvas.height + room) / 2 - filled, 1, filled);
  });
  pen.globalAlpha = 1;
  pen.strokeStyle = "#fff";
  pen.lineWidth = scale;
  // A rule between two lanes follows them into the distance.
  for (let lane = 1; lane < texture.height && height / texture.height >= RULED_LANE; lane++) {
    const y = (x) => canvas.height * (0.5 + (lane / texture.height - 0.5) * projection.height(x));
    for (const [at, x] of projection.corners.entries()) pen[at ? "lineTo" : "moveTo"](scale * x, y(x));
  }
  pen.stroke();
  canvas.style.cssText = `display: block; width: ${width}px; height: ${height}px`;
  return { canvas, columns };
}

// The open passage's frame and name, and the names of as many sections as have room beside it.
function lettering({ box: [left, top, width, height], focus: [row, name, size], landmarks }, projection) {
  const [from, to] = [left + projection.x(row), left + projection.x(row + 1)];
  const middle = (from + to) / 2;
  const start = Math.min(Math.max(middle - size / 2, left), left + width - size);
  const y = top + height + 13;
  const parts = [
    element("path", { class: "head", d: `M${middle - 4.5} ${top - 6}h9l-4.5 6z` }),
    element("rect", { x: from, y: top, width: to - from, height }),
    element("text", { class: "open", x: start + size / 2, y }, name),
  ];
  let free = -Infinity;
  for (const [first, section, length] of landmarks) {
    const x = left + projection.x(first);
    const end = x + length + 3;
    if (x < free || end > left + width || (end > start - 4 && x < start + size + 4)) continue;
    const foot = top + (height * (1 + projection.height(x - left))) / 2;
    parts.push(element("line", { x1: x, x2: x, y1: foot, y2: y }), element("text", { x: x + 3, y }, section));
    free = end + 6;
  }
  return parts;
}

function show(layer, marks, texture, focus) {
  const [x, y, width, height] = marks.box;
  const projection = (marks.kind === "wall" ? wallOn : fisheyeOn)(focus + 0.5, marks.edges.at(-1), width);
  const { canvas, columns } = paint(marks, texture, projection);
  const picture = element("foreignObject", { x, y, width, height }, canvas);
  layer.querySelector(".lensed")?.remove();
  layer.prepend(element("g", { class: "lensed" }, picture, ...lettering(marks, projection)));
  drawn.set(layer, { marks, columns, projection });
}

function focusOn(layer) {
  const marks = JSON.parse(layer.dataset.lens);
  const texture = textureOf(marks);
  const region = layer.closest("[data-region]").dataset.region;
  const [row] = marks.focus;
  const isStill = matchMedia("(prefers-reduced-motion: reduce)").matches;
  const before = isStill ? row : Math.min(foci.get(region) ?? row, marks.edges.at(-1) - 1);
  const began = performance.now();
  const area = layer.querySelector("[data-columns]");
  area.throughLens = (across, down) => throughLens(area, across, down);
  foci.set(region, row);
  (function glide() {
    const share = before === row ? 1 : Math.min((performance.now() - began) / GLIDE, 1);
    show(layer, marks, texture, row + (before - row) * (1 - share) ** 2);
    layer.querySelector(".lensed").classList.toggle("gliding", share < 1);
    if (share < 1) requestAnimationFrame(() => layer.dataset.lens && drawn.get(layer).marks === marks && glide());
  })();
}

// Where a point of an area lies among its columns and lanes, as shares of them.
function throughLens(area, across, down) {
  const { marks, columns, projection } = drawn.get(area.closest("[data-lens]")) ?? {};
  if (!marks) return [across, down];
  const pixel = Math.min(Math.max(Math.floor(across * columns.length), 0), columns.length - 1);
  const room = projection.height(across * marks.box[2]);
  return [(columns[pixel] + 0.5) / (marks.edges.length - 1), 0.5 + (down - 0.5) / room];
}

// A figure that has been sent again has lost what was drawn here.
function focusAll() {
  for (const layer of document.querySelectorAll("[data-lens]:not(:has(.lensed))")) focusOn(layer);
}

document.addEventListener("repainted", focusAll);
focusAll();
