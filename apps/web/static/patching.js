// Changing only the nodes that differ, so that the browser keeps the layout of the rest.
import morphdom from "./vendor/morphdom-esm.js";

export function patch(shown, html) {
  const wanted = shown.cloneNode();
  wanted.innerHTML = html;
  morphdom(shown, wanted, { childrenOnly: true, onBeforeElUpdated: (from, to) => !from.isEqualNode(to) });
}

const surroundings = new WeakMap();

// Whether the region differs only inside its one figure, in which case that is now patched.
export function patchFigure(region, html) {
  const start = html.indexOf("<svg");
  const inside = html.indexOf(">", start) + 1;
  const end = html.indexOf("</svg>");
  // A region inside this one may have changed since, unknown to `surroundings`.
  const alone = start >= 0 && !html.includes("<svg", start + 1) && !html.includes("data-region=");
  const around = alone && html.slice(0, inside) + html.slice(end);
  const same = alone && surroundings.get(region) === around;
  surroundings.set(region, around);
  if (same) patch(region.querySelector("svg"), html.slice(inside, end));
  return same;
}
