// Zoomable plots. Each is fetched once and outlasts the repainting of its region, and so does its zoom.
import { send } from "./connection.js";

const PAN_STEP = 0.25;
const LONGEST_PRESS = 60000;
const plots = new Map();

const keyOf = (place) => `${place.closest("[data-region]")?.dataset.region} ${place.dataset.live}`;
const extentsOf = (plot) => [plot.x_range, plot.y_range];
const ends = ({ start, end }) => ({ start, end });

function showLook({ plot, look }) {
  for (const [name, { indices, columns }] of Object.entries(plot ? JSON.parse(look) : {})) {
    const source = plot.document.get_model_by_name(name);
    const differs = (key) => String(source.data[key]) !== String(columns[key]);
    if (Object.keys(columns).some(differs)) source.data = { ...source.data, ...columns };
    source.tags = indices;
    source.selected.indices = [...indices];
  }
}

function discard({ plot, views }) {
  if (!plot) return;
  const { documents } = window.Bokeh;
  documents.splice(documents.indexOf(plot.document), 1);
  views.clear();
}

// Only if the axis still has the same whole, such as the same passages in another measure.
function keepZoom(earlier, now) {
  if (!(earlier.have_updated_interactively || earlier.type === "Range1d")) return;
  if (earlier.type !== now.type || earlier.reset_start !== now.reset_start || earlier.reset_end !== now.reset_end) return;
  now.have_updated_interactively = earlier.have_updated_interactively;
  now.setv(ends(earlier));
}

async function fetchPlot(live, digest) {
  const isWanted = () => live.digest === digest && live.host.isConnected;
  let answer = await send("plot", digest);
  if (!answer.plot && isWanted()) answer = await send("again").then(() => send("plot", digest));
  if (!answer.plot || !isWanted()) return;
  const holder = live.host.appendChild(document.createElement("div"));
  const views = await window.Bokeh.embed.embed_item(JSON.parse(answer.plot), holder);
  const { model: plot, canvas_view } = views.roots.find((view) => view.model.x_range);
  // Bokeh would ignore a drag or a click if the button is first held for a third of a second.
  canvas_view.ui_event_bus.ui_gestures.constructor.press_threshold = LONGEST_PRESS;
  if (!isWanted()) {
    discard({ plot, views });
    return holder.remove();
  }
  if (live.plot) extentsOf(live.plot).forEach((earlier, at) => keepZoom(earlier, extentsOf(plot)[at]));
  discard(live);
  live.holder?.remove();
  Object.assign(live, { plot, views, holder, drawn: digest });
  plot.properties.tags.change.connect(async () => {
    const { action, value, adding } = JSON.parse(plot.tags[0]);
    await send(action, value, adding);
    settle(live);
    // Its region may have been replaced, which takes the focus away.
    if (document.activeElement === document.body) live.host.focus({ preventScroll: true });
  });
  settle(live);
}

function settle(live) {
  const isDrawn = live.drawn === live.digest;
  live.host.setAttribute("aria-busy", !isDrawn);
  if (isDrawn) showLook(live);
}

function pan(plot, share) {
  const { start, end, bounds } = plot.x_range;
  const [least, most] = Array.isArray(bounds) ? bounds : [-Infinity, Infinity];
  const shift = Math.min(Math.max(share * (end - start), least - start), most - end);
  plot.x_range.have_updated_interactively = true;
  plot.x_range.setv({ start: start + shift, end: end + shift });
}

const use = (plot, name) => plot.document.get_model_by_name(name).do.emit();
const KEYS = {
  "+": (plot) => use(plot, "zoom in"),
  "-": (plot) => use(plot, "zoom out"),
  ArrowLeft: (plot) => pan(plot, -PAN_STEP),
  ArrowRight: (plot) => pan(plot, PAN_STEP),
};

function newLive() {
  const live = { host: Object.assign(document.createElement("div"), { tabIndex: 0, role: "group" }) };
  live.host.addEventListener("keydown", (event) => {
    if (!(event.key in KEYS) || !live.plot || event.ctrlKey || event.metaKey) return;
    KEYS[event.key](live.plot);
    event.preventDefault();
    event.stopPropagation();
  });
  return live;
}

function placePlots() {
  const places = new Map([...document.querySelectorAll("[data-live]")].map((place) => [keyOf(place), place]));
  for (const [key, live] of plots) if (!places.has(key) && plots.delete(key)) discard(live);
  for (const [key, place] of places) {
    const live = plots.get(key) ?? plots.set(key, newLive()).get(key);
    const { digest, look, label } = place.dataset;
    const isNew = digest !== live.digest;
    if (live.host.parentNode !== place) place.append(live.host);
    else if (!isNew && look === live.look) continue;
    live.host.ariaLabel = label;
    Object.assign(live, { digest, look });
    settle(live);
    if (isNew) fetchPlot(live, digest);
  }
}

document.addEventListener("repainted", placePlots);
placePlots();
