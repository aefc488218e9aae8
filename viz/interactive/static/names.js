// Which names an axis has room for. Its tiers run from coarse to fine, such as books, chapters and verses.
const FEWEST_NAMES = 4;
const MOST_TRIED = 600;
const CHARACTER = 6.2;
const GAP = 14;

function firstFrom(places, value) {
  let [low, high] = [0, places.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (places[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

// In the middle, since names often differ only in their ends.
function shortened(name, most) {
  const letters = [...name];
  const end = Math.floor(most / 3);
  return letters.length <= most ? name : `${letters.slice(0, most - end - 1).join("")}…${letters.slice(-end).join("")}`;
}

// Those with most room around them come first, and then every 2nd, 4th or 8th, so that they stay put as one pans.
function byPrecedence(places, from, to) {
  const stride = 2 ** Math.max(0, Math.ceil(Math.log2((to - from) / MOST_TRIED)));
  const tried = [];
  for (let at = Math.ceil(from / stride) * stride; at < to; at += stride) tried.push(at);
  const before = (at) => places[at] - places[at - 1];
  const room = (at) => Math.min(...[before(at), before(at + 1)].filter(Number.isFinite));
  const roundness = (at) => at & -at || 2 ** 30;
  return tried.sort((one, other) => room(other) - room(one) || roundness(other) - roundness(one));
}

function namedTicks({ tiers, plot, pitch, most, across }, { start, end }) {
  const [low, high] = [Math.min(start, end), Math.max(start, end)];
  const spans = tiers.data.places.map((places) => [firstFrom(places, low), firstFrom(places, high + 1e-9)]);
  const tier = spans.findIndex(([from, to], at) => to - from >= FEWEST_NAMES || at === spans.length - 1);
  const [places, names] = [tiers.data.places[tier], tiers.data.names[tier]];
  const width = plot.properties.inner_width.is_unset ? 0 : plot.inner_width;
  const length = across ? width || 600 : plot.frame_height;
  const taken = [];
  tiers.written = new Map();
  for (const at of byPrecedence(places, ...spans[tier])) {
    const name = shortened(names[at], most);
    const middle = ((places[at] - low) / (high - low)) * length;
    const half = (pitch || name.length * CHARACTER + GAP) / 2;
    const isClipped = !pitch && middle + half > length + GAP;
    if (isClipped || taken.some(([left, right]) => middle - half < right - 0.01 && middle + half > left + 0.01)) continue;
    taken.push([middle - half, middle + half]);
    tiers.written.set(places[at], name);
  }
  return [...tiers.written.keys()].sort((one, other) => one - other);
}

function nameAt(tiers, place) {
  return tiers.written?.get(place) ?? "";
}
