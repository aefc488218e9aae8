// Replacing parts of the page, while scrolling, focus and open folds stay as they were.
import { patch, patchFigure } from "./patching.js";

// Everything is measured before anything is replaced, so that the page is laid out only once.
export function repaint(regions) {
  const changes = Object.entries(regions).map(([name, html]) => {
    return { name, html, ...remember(named(name) ?? document.createElement("div"), name !== "workspace") };
  });
  for (const change of changes) {
    // It may lie inside one that has just been replaced.
    const { html, folds } = change;
    const region = (change.region = named(change.name));
    if (patchFigure(region, html)) continue;
    // A field that is taken away while it has the focus would report a change.
    for (const field of all(region, "input[data-about]")) delete field.dataset.action;
    // A click changes two rows of the list, and it has no field whose state a patch would keep.
    if (change.name === "list") patch(region, html);
    else region.innerHTML = html;
    for (const fold of all(region, "details[data-key]")) fold.open = folds.get(fold.dataset.key) ?? fold.open;
    for (const figure of all(region, "figure > svg")) {
      figure.parentElement.style.containIntrinsicHeight = `${figure.getAttribute("height")}px`;
    }
  }
  for (const { region, scrolls, focus, typing } of changes) {
    for (const pane of all(region, "[data-scroll]")) restore(pane, scrolls.get(pane.dataset.scroll));
    const focused = focus && region.querySelector(focus);
    if (focused instanceof SVGElement) focused.tabIndex = -1;
    if (focused) focused.focus({ preventScroll: true });
    if (focused && typing) resume(focused, typing);
  }
  for (const { region, wasAsking } of changes) {
    if (!wasAsking || !region.contains(document.activeElement)) region.querySelector("[data-focus]")?.focus();
  }
  document.dispatchEvent(new Event("repainted"));
}

function remember(region, withFolds) {
  const folds = withFolds ? all(region, "details[data-key]") : [];
  return {
    focus: region.contains(document.activeElement) ? selectorOf(document.activeElement) : null,
    wasAsking: Boolean(region.querySelector("[data-focus]")),
    typing: typingIn(document.activeElement),
    scrolls: new Map(all(region, "[data-scroll]").map((pane) => [pane.dataset.scroll, placeOf(pane)])),
    folds: new Map(folds.map((fold) => [fold.dataset.key, fold.open])),
  };
}

// The answer to one cell of a grid may come while the next is being typed.
function typingIn(field) {
  if (!field?.matches("input[data-about]:not([type])")) return null;
  const { value, defaultValue, selectionStart, selectionEnd } = field;
  return { value: value === defaultValue || "sent" in field.dataset ? null : value, selectionStart, selectionEnd };
}

function resume(field, { value, selectionStart, selectionEnd }) {
  if (value !== null) {
    field.select();
    // Setting the value would not count as typing, and so would cause no change event later.
    document.execCommand("insertText", false, value);
  }
  field.setSelectionRange(selectionStart, selectionEnd);
}

export function revealOpenPassages() {
  for (const pane of all(document, "[data-scroll]")) restore(pane, undefined);
}

const all = (root, selector) => [...root.querySelectorAll(selector)];
const named = (name) => document.querySelector(`[data-region="${name}"]`);
const currentIn = (pane) => pane.querySelector(":scope [aria-current=true]");
const identity = (element) => element?.dataset.anchor ?? element?.dataset.value;

function selectorOf(element) {
  const names = ["data-action", "data-about", "data-value", "data-scroll", "name"].filter((name) => element.hasAttribute(name));
  if (!names.length) return null;
  return element.tagName + names.map((name) => `[${name}="${CSS.escape(element.getAttribute(name))}"]`).join("");
}

// A long text gains and loses passages at its ends, so its place is kept by a passage in view.
function placeOf(pane) {
  const top = pane.getBoundingClientRect().top;
  const anchor = all(pane, "[data-anchor]").find((one) => one.getBoundingClientRect().bottom > top);
  return {
    top: pane.scrollTop,
    left: pane.scrollLeft,
    anchor: anchor?.dataset.anchor,
    offset: anchor?.getBoundingClientRect().top,
    current: identity(currentIn(pane)),
  };
}

function restore(pane, place) {
  if (place?.left || place?.top) pane.scrollTo(place.left, place.top);
  const anchor = place?.anchor && pane.querySelector(`[data-anchor="${place.anchor}"]`);
  if (anchor) pane.scrollTop += anchor.getBoundingClientRect().top - place.offset;
  const current = currentIn(pane);
  const lostPlace = place?.anchor && !anchor;
  if (!current || (place && identity(current) === place.current && !lostPlace)) return;
  const frame = pane.getBoundingClientRect();
  const box = current.getBoundingClientRect();
  if (lostPlace || box.top < frame.top || box.bottom > frame.bottom) {
    pane.scrollTop += box.top - frame.top - Math.max(36, (frame.height - box.height) / 3);
  }
}
