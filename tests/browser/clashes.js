// The labels that reach outside their figure, and the upright ones that touch another.
() =>
  [...document.querySelectorAll("figure svg")].flatMap((figure) => {
    const frame = figure.getBoundingClientRect();
    const labels = [...figure.querySelectorAll("text:not(.under-lens *)")];
    const upright = labels.filter((label) => !label.hasAttribute("transform"));
    const outside = (label) => {
      const box = label.getBoundingClientRect();
      const sides = [frame.left - box.left, box.right - frame.right, frame.top - box.top, box.bottom - frame.bottom];
      return Math.max(...sides) > 1;
    };
    // Words of a cloud have all sizes, and are measured by their ink.
    const pen = new OffscreenCanvas(1, 1).getContext("2d");
    const extent = (label) => {
      const { x, y, width, height } = label.getBBox();
      if (!label.hasAttribute("textLength")) return [x, y + 1, x + width, y + height - 1];
      pen.font = `${label.getAttribute("font-size")}px ${figure.getAttribute("font-family")}`;
      const ink = pen.measureText(label.textContent);
      const baseline = Number(label.getAttribute("y"));
      return [x, baseline - ink.actualBoundingBoxAscent, x + width, baseline + ink.actualBoundingBoxDescent];
    };
    const boxes = new Map(upright.map((label) => [label, extent(label)]));
    const meet = (one, other) => {
      const [a, b] = [boxes.get(one), boxes.get(other)];
      return one !== other && a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3];
    };
    const touching = upright.filter((one) => upright.some((other) => meet(one, other)));
    return [...labels.filter(outside), ...touching].map((label) => label.textContent);
  });
