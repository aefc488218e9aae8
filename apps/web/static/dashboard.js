// The dashboard: its panels are slotted into Panel's grid, and moved by the mouse or the keyboard.
import { send } from "./connection.js";
import { revealOpenPassages } from "./regions.js";

const [COLUMNS, ROWS, LOWEST_ROW, LEAST_SIZE, MARGIN] = [12, 12, 44, 3, 4];
const STEPS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

const library = new Promise((resolve) => {
  document.head.append(Object.assign(document.createElement("script"), { src: "gridstack/gridstack-all.js", onload: resolve }));
});
const board = () => document.querySelector(".board");
const panels = () => [...document.querySelectorAll("[data-panel]")];
const wanted = () => JSON.parse(document.querySelector("[data-places]").dataset.places);
const rowHeight = () => Math.max(LOWEST_ROW, Math.floor((board().clientHeight - 2 * MARGIN) / ROWS));

let asked = null;
let shown = null;
let isAdding = false;

const placeOf = ({ gridstackNode: { x, y, w, h } }) => [x, y, w, h];

// After each repaint, the grid is brought to what the server holds.
export async function fit() {
  await library;
  const element = board();
  if (!element) return;
  const height = rowHeight();
  element.style.setProperty("--row", `${height}px`);
  if (height !== wanted().rowHeight) send("row-height", height);
  if (asked !== element) {
    asked = element;
    if (panels().length) send("lay-out");
  } else if (shown && element.contains(shown.host) && !shown.isDragged) {
    if (shown.grid.getCellHeight(true) !== height) shown.grid.cellHeight(height);
    place(wanted().places);
  }
}

function place(places) {
  const { grid, items } = shown;
  if (JSON.stringify(items.map(placeOf)) === JSON.stringify(places)) return;
  // Moved one by one, they would push each other aside.
  grid.batchUpdate();
  grid.removeAll(false);
  items.forEach((item, at) => {
    ["x", "y", "w", "h"].forEach((name, side) => item.setAttribute(`gs-${name}`, places[at][side]));
    grid.makeWidget(item);
  });
  grid.batchUpdate(false);
  document.activeElement.closest(".handle")?.scrollIntoView({ block: "nearest" });
}

function start(host, cells) {
  const items = [...cells.children];
  for (const [at, item] of items.entries()) {
    for (const side of ["w", "h"]) item.setAttribute(`gs-min-${side}`, LEAST_SIZE);
    item.firstElementChild.append(Object.assign(document.createElement("slot"), { name: `panel-${at}` }));
  }
  const options = {
    column: COLUMNS,
    cellHeight: rowHeight(),
    margin: MARGIN,
    animate: false,
    disableOneColumnMode: true,
    alwaysShowResizeHandle: true,
    // By default a dragged cell would be taken out of the shadow DOM, and lose its slot.
    draggable: { appendTo: "parent" },
    resizable: { handles: "se" },
  };
  const own = { host, items, grid: window.GridStack.init(options, cells), isDragged: false };
  own.grid.on("dragstart resizestart", () => (own.isDragged = true));
  // The other cells settle just after this event.
  own.grid.on("dragstop resizestop", () => setTimeout(() => send("arrange", items.map(placeOf)).then(() => (own.isDragged = false))));
  return own;
}

function adopt({ host, cells }) {
  const [element, focused, tiles] = [board(), document.activeElement, panels()];
  // The arrangement may have changed again since this grid was asked for.
  if (!element || tiles.length !== cells.children.length) return host.remove();
  const top = element.scrollTop;
  shown?.grid.destroy(false);
  host.append(...tiles);
  element.replaceChildren(host);
  element.classList.add("laid-out");
  shown = start(host, cells);
  element.scrollTop = top;
  for (const tile of tiles) {
    for (const type of ["mousedown", "touchstart"]) tile.addEventListener(type, keepFromGrid, { passive: true });
  }
  revealOpenPassages();
  if (isAdding) {
    tiles.at(-1).querySelector(".handle").focus();
    tiles.at(-1).scrollIntoView({ block: "nearest" });
  } else if (element.contains(focused)) {
    focused.focus({ preventScroll: true });
  }
  isAdding = false;
  document.dispatchEvent(new Event("repainted"));
}

// Bokeh first puts a new root at the end of the page.
addEventListener("hexapla-grid", ({ detail }) => setTimeout(adopt, 0, detail));

// The grid would take any press for the start of a drag. Only a panel's title bar is meant.
function keepFromGrid(event) {
  const { target } = event;
  const isOnBar = target.closest(".handle, .tile-body > .view > header, .tile-body > header.title") && !target.closest("details, button");
  if (!isOnBar) event.stopPropagation();
}

document.addEventListener("change", ({ target }) => target.matches("[data-action=add-panel]") && (isAdding = true));

document.addEventListener("keydown", (event) => {
  const number = event.target.closest?.(".handle")?.closest("[data-panel]").dataset.panel;
  if (number === undefined) return;
  if (event.key in STEPS) send(event.shiftKey ? "resize-panel" : "move-panel", [Number(number), ...STEPS[event.key]]);
  else if (event.key === "Delete") send("remove-panel", number);
  else return;
  event.preventDefault();
  event.stopImmediatePropagation();
});

// A panel clips what it holds, so its menus are placed on the window.
function placeMenu({ target: menu }) {
  const sheet = menu.matches("[data-panel] .menu[open]") && menu.querySelector(".sheet");
  if (!sheet) return;
  const { right, bottom } = menu.getBoundingClientRect();
  sheet.style.left = `${Math.max(8, right - sheet.offsetWidth)}px`;
  sheet.style.top = `${Math.max(8, Math.min(bottom + 4, innerHeight - sheet.offsetHeight - 8))}px`;
}

document.addEventListener("toggle", placeMenu, { capture: true });

let resizing;
addEventListener("resize", () => {
  clearTimeout(resizing);
  resizing = setTimeout(fit, 150);
});
