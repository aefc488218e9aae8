// Names beside as many points as have room in the present view: the chosen first, and then in their order.
const MOST_TRIED = 250;
const LONGEST = 42;
const HALF_LINE = 6.5;

const overlap = (one, other) => one[0] < other[2] && other[0] < one[2] && one[1] < other[3] && other[1] < one[3];

function shareAlong({ start, end }, scale) {
  const measure = scale.type === "LogScale" ? Math.log : Number;
  return (value) => (measure(value) - measure(start)) / (measure(end) - measure(start));
}

function placeLabels({ plot, points, labels, font }) {
  if (plot.properties.inner_width.is_unset) return;
  const { inner_width: width, frame_height: height, x_range, y_range } = plot;
  const chosen = new Set(points.selected.indices);
  const view = [width, x_range.start, x_range.end, y_range.start, y_range.end, ...chosen].join();
  if (view === labels.view) return;
  labels.view = view;

  const { x, y, radius, label, named } = points.data;
  const [across, up] = [shareAlong(x_range, plot.x_scale), shareAlong(y_range, plot.y_scale)];
  const seen = [...label.keys()]
    .map((at) => ({ at, left: across(x[at]) * width, top: (1 - up(y[at])) * height, reach: radius[at] }))
    .filter(({ left, top }) => left >= 0 && left <= width && top >= 0 && top <= height);
  const taken = seen.map(({ left, top, reach }) => [left - reach, top - reach, left + reach, top + reach]);
  const tried = seen.filter(({ at }) => label[at] && (named[at] || chosen.has(at))).sort((one, other) => chosen.has(other.at) - chosen.has(one.at));
  const ruler = new OffscreenCanvas(1, 1).getContext("2d");
  const placed = { x: [], y: [], text: [], across: [], down: [], weight: [] };
  for (const { at, left, top, reach } of tried.slice(0, MOST_TRIED)) {
    const letters = [...label[at]];
    const text = letters.length > LONGEST ? `${letters.slice(0, LONGEST - 1).join("")}…` : label[at];
    const weight = chosen.has(at) ? "bold" : "normal";
    ruler.font = `${weight} ${font}`;
    const half = ruler.measureText(text).width / 2;
    const [aside, above] = [half + reach + 3, HALF_LINE + reach + 1];
    const boxAt = ([dx, dy]) => [left + dx - half, top + dy - HALF_LINE, left + dx + half, top + dy + HALF_LINE];
    const isFree = (box) => box[0] >= 0 && box[1] >= 0 && box[2] <= width && box[3] <= height && !taken.some((one) => overlap(one, box));
    const offset = [[aside, 0], [-aside, 0], [0, -above], [0, above]].find((one) => isFree(boxAt(one)));
    if (!offset) continue;
    taken.push(boxAt(offset));
    const row = { x: x[at], y: y[at], text, across: offset[0], down: offset[1], weight };
    for (const name in row) placed[name].push(row[name]);
  }
  labels.data = placed;
}
