// A block of a fingerprint is one element. This tells it which of its cells is under the pointer.
let parsed = new WeakMap();

function cellsOf(block) {
  if (!parsed.has(block)) {
    const shared = block.parentElement.dataset;
    parsed.set(block, {
      names: JSON.parse(shared.cells),
      grid: JSON.parse(shared.grid),
      opens: JSON.parse(block.dataset.opens ?? shared.opens),
      values: block.dataset.block.split("|"),
    });
  }
  return parsed.get(block);
}

function aim({ target: block, clientX, clientY }) {
  if (!block.matches?.("[data-block]")) return;
  const { names, grid: [across, down, inColumns], opens, values } = cellsOf(block);
  const box = block.getBoundingClientRect();
  const within = (share, count) => Math.min(Math.max(Math.floor(share * count), 0), count - 1);
  const column = within((clientX - box.left) / box.width, across);
  const line = within((clientY - box.top) / box.height, down);
  const cell = Math.min(inColumns ? column * down + line : line * across + column, names.length - 1);
  block.dataset.about = JSON.stringify([opens[cell]]);
  block.dataset.tip = `${names[cell]} · ${values[cell] || "not measured"}`;
}

// Before the listeners that show a tip or send a click.
for (const type of ["pointermove", "pointerdown"]) document.addEventListener(type, aim, { capture: true });
document.addEventListener("repainted", () => (parsed = new WeakMap()));
