// Milliseconds from a turn of the wheel over a plot until the plot is painted at its new scale.
async ([host, turn]) => {
  const view = Bokeh.index.roots.find((one) => host.contains(one.el) && one.frame);
  const { x, y } = host.getBoundingClientRect();
  const { hcenter, vcenter } = view.frame.bbox;
  const width = () => view.model.x_range.end - view.model.x_range.start;
  const before = width();
  const painted = new Promise((resolve) => view.repainted.connect(resolve));
  const start = performance.now();
  const place = { clientX: x + hcenter, clientY: y + vcenter };
  view.canvas_view.events_el.dispatchEvent(new WheelEvent("wheel", { ...place, deltaY: turn, cancelable: true }));
  await painted;
  await view.ready;
  await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  if (width() === before) throw new Error("The wheel changed nothing");
  return performance.now() - start;
};
