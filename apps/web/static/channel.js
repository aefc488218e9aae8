// The Panel component. It draws nothing, and hands its model to the page's own scripts.
export function render({ model }) {
  window.hexaplaModel = model;
  window.dispatchEvent(new Event("hexapla-connected"));
  return document.createElement("span");
}
