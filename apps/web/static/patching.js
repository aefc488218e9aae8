// Replacing only the nodes that differ, so that the browser keeps the layout of the rest.

export function parsed(html) {
  const template = document.createElement("template");
  template.innerHTML = html;
  return template.content;
}

export function patch(shown, wanted) {
  const [before, after] = [[...shown.childNodes], [...wanted.childNodes]];
  if (before.length !== after.length) return shown.replaceChildren(...after);
  before.forEach((node, at) => {
    if (node.isEqualNode(after[at])) return;
    if (node.cloneNode().isEqualNode(after[at].cloneNode())) patch(node, after[at]);
    else node.replaceWith(after[at]);
  });
}

const surroundings = new WeakMap();

// Whether the region differs only inside its one figure, in which case that is now patched.
export function patchFigure(region, html) {
  const start = html.indexOf("<svg");
  const end = html.indexOf("</svg>");
  // A region inside this one may have changed since, unknown to `surroundings`.
  const alone = start >= 0 && !html.includes("<svg", start + 1) && !html.includes("data-region=");
  const around = alone && html.slice(0, html.indexOf(">", start)) + html.slice(end);
  const same = alone && surroundings.get(region) === around;
  surroundings.set(region, around);
  if (same) patch(region.querySelector("svg"), parsed(html.slice(start, end)).firstChild);
  return same;
}
