// A part of a view in a notebook. The functions for grids come from the app's grids.js, which is put before this.
export function render({ model, el }) {
  const show = () => (el.innerHTML = model.html);
  const tell = (action, value, adding) => model.send_msg({ action, value, adding });
  model.on("html", show);
  show();
  el.addEventListener("pointermove", (event) => {
    const area = event.target.closest("[data-columns]");
    el.title = (area ? cellAt(area, event).tip : event.target.closest("[data-tip]")?.dataset.tip) ?? "";
  });
  el.addEventListener("click", (event) => {
    const adding = event.shiftKey || event.ctrlKey || event.metaKey;
    const mark = event.target.closest("[data-columns], [data-action]");
    if (!mark) return;
    const { action, about, value, columns } = mark.dataset;
    if (columns) tell(...clickOnGrid(mark, event, adding));
    else tell(action, about ? [...JSON.parse(about), value] : value, adding);
  });
}
