// The visible texts whose contrast with their background is under WCAG's AA.
() => {
  const pen = new OffscreenCanvas(1, 1).getContext("2d", { willReadFrequently: true });
  const luminance = (colours) => {
    for (const colour of ["#fff", ...colours]) {
      pen.fillStyle = colour;
      pen.fillRect(0, 0, 1, 1);
    }
    const linear = [...pen.getImageData(0, 0, 1, 1).data].map((one) => ((one / 255 + 0.055) / 1.055) ** 2.4);
    return 0.2126 * linear[0] + 0.7152 * linear[1] + 0.0722 * linear[2] + 0.05;
  };
  const backgrounds = (one) => (one ? [...backgrounds(one.parentElement), getComputedStyle(one).backgroundColor] : []);
  const hasText = (one) => [...one.childNodes].some((node) => node.nodeType === Node.TEXT_NODE && node.data.trim());
  const isFaint = (one) => {
    const style = getComputedStyle(one);
    const ink = one instanceof SVGElement ? style.fill : style.color;
    // White lettering in a figure stands on a dark shape, which is no ancestor of it.
    if (one instanceof SVGElement && ink === "rgb(255, 255, 255)") return false;
    const ratio = luminance(backgrounds(one)) / luminance([ink]);
    return Math.max(ratio, 1 / ratio) < (parseFloat(style.fontSize) >= 24 ? 3 : 4.5);
  };
  const shown = [...document.querySelectorAll(".project *")].filter((one) => hasText(one) && one.checkVisibility());
  return [...new Set(shown.filter((one) => !one.closest(":disabled") && isFaint(one)).map((one) => one.outerHTML.slice(0, 160)))];
};
