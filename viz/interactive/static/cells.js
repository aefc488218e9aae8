// A grid of cells: which level of detail is shown, and what lies at a place.
const within = (value, count) => Math.min(Math.max(Math.floor(value), 0), count - 1);

// The finest level that has no more columns in view than the printed figure has.
function showLevel({ plot, grid, images, scale, scales }) {
  const { starts, keys } = grid.data;
  const share = (plot.x_range.end - plot.x_range.start) / keys[0].length;
  const level = Math.max(starts.findLastIndex((own) => own.length * share <= 1.01 * starts[0].length), 0);
  if (level === (grid.level ?? 0)) return;
  grid.level = level;
  images.forEach((image, at) => (image.visible = at === level));
  scale.setv(scales[level]);
}

function cellAt(grid, { x, y }) {
  const [level, total] = [grid.level ?? 0, grid.data.keys[0].length];
  const [starts, { rows }] = [grid.data.starts[level], about(grid)];
  const [column, row] = [within((x / total) * starts.length, starts.length), within(y, rows.length)];
  return {
    first: starts[column],
    last: (starts[column + 1] ?? total) - 1,
    key: grid.data.keys[0][grid.data.leading[level][column]],
    version: rows[row][0],
    versionName: rows[row][1],
    value: grid.data.values?.[level][column * rows.length + row],
  };
}

const about = (grid) => JSON.parse(grid.tags[0]);

function tipOfCell(grid, tiers, place) {
  const { first, last, versionName, value } = cellAt(grid, place);
  const [names, { name, missing, blank }] = [tiers.data.names.at(-1), about(grid)];
  const measure = first === last ? name : `${name}, mean of ${last - first + 1} passages`;
  const lack = Number.isNaN(value) ? missing : blank;
  return {
    label: first === last ? names[first] : `${names[first]} to ${names[last]}`,
    tips: `${versionName}\n${Number.isFinite(value) ? `${measure}: ${value.toFixed(2)}` : lack}`,
  };
}
