// Handing the user a file. The browser's own renderer turns a figure into a picture.

const PRINT_SCALE = 300 / 96;
// A PNG's signature and header, after which its resolution is stated: 11,811 pixels a metre.
const HEADER_BYTES = 33;
const RESOLUTION = Uint8Array.from("00000009 70485973 00002e23 00002e23 01 78a53f76".match(/\w\w/g), (pair) => parseInt(pair, 16));

async function asPng(content) {
  const image = new Image();
  image.src = `data:image/svg+xml;base64,${content}`;
  await image.decode();
  const canvas = new OffscreenCanvas(image.width * PRINT_SCALE, image.height * PRINT_SCALE);
  canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
  const picture = await canvas.convertToBlob();
  return new Blob([picture.slice(0, HEADER_BYTES), RESOLUTION, picture.slice(HEADER_BYTES)]);
}

const asFile = (content) => new Blob([Uint8Array.from(atob(content), (character) => character.charCodeAt(0))]);

export async function save({ name, content }) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(name.endsWith(".png") ? await asPng(content) : asFile(content));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}
