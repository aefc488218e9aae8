// What the pointer is over: its tooltip, its version or term in every view, its cell of a heat map.
import { send } from "./connection.js";
import { isAdding } from "./gestures.js";
import { cellAt, clickOnGrid, forgetGrids } from "./grids.js";
import "./lens.js";

let lit = null;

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
  forgetGrids();
  showTip(null);
  light();
});

document.addEventListener("click", (event) => {
  const area = event.target.closest("[data-columns]");
  if (area) send(...clickOnGrid(area, event, isAdding(event)));
});
