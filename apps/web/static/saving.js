// Handing the user a file. The browser's own renderer makes the pictures.

const SVG = "http://www.w3.org/2000/svg";
const PRINT_SCALE = 300 / 96;
const TITLE_HEIGHT = 30;
const MARGIN = 10;

function offer(blob, name) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(blob);
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}

export function saveTable({ name, content }) {
  offer(new Blob([Uint8Array.from(atob(content), (character) => character.charCodeAt(0))]), name);
}

function standalone([figure, ...layers], title) {
  const copy = figure.cloneNode(true);
  for (const layer of layers) copy.append(...layer.cloneNode(true).children);
  for (const unseen of copy.querySelectorAll("[fill=transparent], [stroke=transparent], .control")) unseen.remove();
  for (const element of copy.querySelectorAll("*")) {
    for (const name of element.getAttributeNames()) {
      if (name.startsWith("data-") || name === "class") element.removeAttribute(name);
    }
  }
  const width = figure.width.baseVal.value + 2 * MARGIN;
  const height = figure.height.baseVal.value + TITLE_HEIGHT + MARGIN;
  const add = (tag, attributes) => {
    const element = document.createElementNS(SVG, tag);
    for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
    copy.prepend(element);
    return element;
  };
  add("text", { y: -10, "font-size": 13, "font-weight": "bold" }).textContent = title;
  add("rect", { x: -MARGIN, y: -TITLE_HEIGHT, width, height, fill: "#fff" });
  copy.setAttribute("viewBox", `${-MARGIN} ${-TITLE_HEIGHT} ${width} ${height}`);
  copy.setAttribute("width", width);
  copy.setAttribute("height", height);
  return new Blob([new XMLSerializer().serializeToString(copy)], { type: "image/svg+xml" });
}

async function asPng(drawing) {
  const image = new Image();
  image.src = URL.createObjectURL(drawing);
  await image.decode();
  const canvas = new OffscreenCanvas(image.width * PRINT_SCALE, image.height * PRINT_SCALE);
  canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
  URL.revokeObjectURL(image.src);
  return canvas.convertToBlob();
}

export async function saveFigure(view, format) {
  const drawing = standalone(view.querySelectorAll("figure svg"), view.dataset.title);
  offer(format === "png" ? await asPng(drawing) : drawing, `${view.dataset.title}.${format}`);
}
