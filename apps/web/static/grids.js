// The cell of a grid that lies under the pointer.
let parsed = new WeakMap();

// A patched area is the same element with other cells.
export const forgetGrids = () => (parsed = new WeakMap());

// An area with data-columns, and perhaps data-rows, stands for a grid too fine for elements.
export function cellAt(area, event) {
  if (!parsed.has(area)) {
    parsed.set(area, ["columns", "rows", "values"].map((name) => JSON.parse(area.dataset[name] ?? "[]")));
  }
  const [columns, rows, values] = parsed.get(area);
  const box = area.getBoundingClientRect();
  const pick = (items, share) => items[Math.min(Math.max(Math.floor(share * items.length), 0), items.length - 1)];
  const shares = [(event.clientX - box.left) / box.width, (event.clientY - box.top) / box.height];
  const [across, down] = area.throughLens?.(...shares) ?? shares;
  const [segment, label] = pick(columns, across);
  const [version, name] = pick(rows, down) ?? [];
  const value = pick(pick(values, down) ?? [], across);
  return { segment, version, tip: [label, name, value].filter(Boolean).join(" · ") };
}

// The action, the value and whether it adds to the selection.
export function clickOnGrid(area, event, adding) {
  const { segment, version } = cellAt(area, event);
  if (area.dataset.click) return [area.dataset.click, [segment, version, ...JSON.parse(area.dataset.about ?? "[]")], false];
  return version && !adding ? ["place", [segment, version], false] : ["segment", segment, adding];
}
