// The labels that reach outside their figure, and the upright ones that touch another.
() =>
  [...document.querySelectorAll("figure svg")].flatMap((figure) => {
    const frame = figure.getBoundingClientRect();
    const labels = [...figure.querySelectorAll("text")];
    const upright = labels.filter((label) => !label.hasAttribute("transform"));
    const outside = (label) => {
      const box = label.getBoundingClientRect();
      const sides = [frame.left - box.left, box.right - frame.right, frame.top - box.top, box.bottom - frame.bottom];
      return Math.max(...sides) > 1;
    };
    const meet = (one, other) => {
      const [a, b] = [one.getBBox(), other.getBBox()];
      const across = a.x < b.x + b.width && b.x < a.x + a.width;
      return one !== other && across && Math.abs(a.y - b.y) < a.height - 2;
    };
    const touching = upright.filter((one) => upright.some((other) => meet(one, other)));
    return [...labels.filter(outside), ...touching].map((label) => label.textContent);
  });
