// What the pointer is over: its tooltip, its version or term in every view, its cell of a heat map.
import { send } from "./connection.js";
import { isAdding } from "./gestures.js";

let parsed = new WeakMap();
let lit = null;

// An area with data-columns, and perhaps data-rows, stands for a grid too fine for elements.
function cellAt(area, event) {
  if (!parsed.has(area)) {
    parsed.set(area, ["columns", "rows", "values"].map((name) => JSON.parse(area.dataset[name] ?? "[]")));
  }
  const [columns, rows, values] = parsed.get(area);
  const box = area.getBoundingClientRect();
  const pick = (items, share) => items[Math.min(Math.max(Math.floor(share * items.length), 0), items.length - 1)];
  const [across, down] = [(event.clientX - box.left) / box.width, (event.clientY - box.top) / box.height];
  const [segment, label] = pick(columns, across);
  const [version, name] = pick(rows, down) ?? [];
  const value = pick(pick(values, down) ?? [], across);
  return { segment, version, tip: [label, name, value].filter(Boolean).join(" · ") };
}

function showTip(text, x, y) {
  const tip = document.getElementById("tip");
  tip.hidden = !text;
  if (!text) return;
  tip.textContent = text;
  tip.style.left = `${Math.max(4, Math.min(x + 12, innerWidth - tip.offsetWidth - 8))}px`;
  tip.style.top = `${y + 18 + tip.offsetHeight > innerHeight ? y - tip.offsetHeight - 8 : y + 18}px`;
}

function light(kind, name) {
  const selector = name ? `[data-${kind}="${CSS.escape(name)}"]` : null;
  if (selector === lit) return;
  lit = selector;
  for (const element of document.querySelectorAll(".lit")) element.classList.remove("lit");
  for (const element of selector ? document.querySelectorAll(selector) : []) element.classList.add("lit");
}

document.addEventListener("pointermove", (event) => {
  const area = event.target.closest?.("[data-columns]");
  const cell = area && cellAt(area, event);
  showTip(cell?.tip ?? event.target.closest?.("[data-tip]")?.dataset.tip, event.clientX, event.clientY);
  const term = event.target.closest?.("[data-term]")?.dataset.term;
  if (term) light("term", term);
  else light("version", cell?.version ?? event.target.closest?.("[data-version]")?.dataset.version);
});

document.addEventListener("focusin", ({ target }) => {
  const box = target.getBoundingClientRect();
  if (target.matches(":is(.flag, svg [data-tip]):focus-visible")) showTip(target.dataset.tip, box.left, box.top);
});

document.addEventListener("repainted", () => {
  // A patched area is the same element with other cells.
  parsed = new WeakMap();
  showTip(null);
  light();
});

document.addEventListener("click", (event) => {
  const area = event.target.closest("[data-columns]");
  if (!area) return;
  const { segment, version } = cellAt(area, event);
  if (area.dataset.click) send(area.dataset.click, [segment, version, ...JSON.parse(area.dataset.about ?? "[]")]);
  else if (version && !isAdding(event)) send("place", [segment, version]);
  else send("segment", segment, isAdding(event));
});
