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
