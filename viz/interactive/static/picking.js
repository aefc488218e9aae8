// Turns a click, a box or a loop into an action. The page or the notebook takes it from the plot's tags.
const isAdding = ({ shift, ctrl } = {}) => Boolean(shift || ctrl);
const upTo = (count) => [...Array(count).keys()];
const pointedIn = (source) => source.inspected.indices.find((at) => source.data.label[at]);

function isTopmost(sources, { value, data_source }) {
  return Boolean(value) && sources.slice(0, sources.indexOf(data_source)).every((above) => pointedIn(above) === undefined);
}

function tell(plot, action, value, adding) {
  // With the time, since a second click on the same mark must count as a change too.
  plot.tags = [JSON.stringify({ action, value, adding, time: performance.now() })];
}

function tap({ plot, sources, grid }, { x, y, modifiers }) {
  const holds = ({ start, end }, value) => (value - start) * (value - end) <= 0;
  if (!holds(plot.x_range, x) || !holds(plot.y_range, y)) return;
  for (const source of sources) {
    const click = JSON.parse(source.data.click[pointedIn(source)] ?? "null");
    if (click) return tell(plot, click[0], click[1], isAdding(modifiers));
  }
  if (!grid) return;
  const [{ key, version }, { action }] = [cellAt(grid, { x, y }), about(grid)];
  if (action === "place" && isAdding(modifiers)) tell(plot, "segment", key, true);
  else tell(plot, action, [key, version], false);
}

function outlineOf({ type, x, y, x0, x1, y0, y1 }) {
  return type === "rect" ? { xs: [x0, x1, x1, x0], ys: [y0, y0, y1, y1] } : { xs: [...x], ys: [...y] };
}

// By counting the edges that a ray from the point crosses.
function encloses({ xs, ys }, x, y) {
  let inside = false;
  for (let at = 0, before = xs.length - 1; at < xs.length; before = at++) {
    const crosses = ys[at] > y !== ys[before] > y;
    if (crosses && x < xs[at] + ((xs[before] - xs[at]) * (y - ys[at])) / (ys[before] - ys[at])) inside = !inside;
  }
  return inside;
}

function caughtIn({ data }, outline) {
  const isCaught = (at) => {
    if (data.xs) return data.xs[at].some((x, step) => encloses(outline, x, data.ys[at][step]));
    if (data.x) return encloses(outline, data.x[at], data.y[at]);
    return encloses(outline, (data.left[at] + data.right[at]) / 2, (data.low[at] + data.high[at]) / 2);
  };
  return upTo(data.label.length).filter((at) => data.click[at] !== "null" && isCaught(at));
}

// The rows and columns that the outline reaches. One that reaches all rows picks out none of them.
function caughtCells(grid, { xs, ys }) {
  const [{ rows, ofPassages }, [keys]] = [about(grid), grid.data.keys];
  const reached = (items, ends) => [...items].slice(within(Math.min(...ends), items.length), within(Math.max(...ends), items.length) + 1);
  const versions = reached(rows, ys).map(([id]) => id);
  if (!ofPassages) return { versions: [...versions, ...reached(keys, xs)] };
  return { versions: versions.length < rows.length ? versions : [], segments: reached(keys, xs) };
}

// Only the topmost layer that has anything inside counts, so that a loop around nodes leaves their edges.
function gather({ plot, sources, grid, lasso }, outline) {
  if (grid) return tell(plot, "catch", caughtCells(grid, outline), plot.adding);
  const [source, caught] = sources.map((one) => [one, caughtIn(one, outline)]).find(([, own]) => own.length) ?? [];
  if (!source) return;
  source.selected.indices = [...new Set([...(plot.adding ? source.selected.indices : []), ...caught])];
  const column = (name, none) => [...new Set(caught.map((at) => source.data[name][at]))].filter((one) => one !== none);
  if (lasso) return tell(plot, lasso, JSON.stringify(column("click").map((click) => JSON.parse(click)[2])), plot.adding);
  tell(plot, "catch", { versions: column("version", ""), segments: column("segment", -1), words: column("word", "") }, plot.adding);
}

function answer(parts, event) {
  const name = event.event_name;
  if (name === "tap") tap(parts, event);
  else if (name === "panstart") parts.plot.adding = isAdding(event.modifiers);
  // Showing the whole again is no reason to lose the selection.
  else if (name === "reset") for (const source of parts.sources) source.selected.indices = [...source.tags];
  else if (event.final && event.geometry.type !== "point") gather(parts, outlineOf(event.geometry));
}
