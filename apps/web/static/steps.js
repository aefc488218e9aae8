// From one version of a passage to the next: the words that both have glide, and the others fade.
// This curve is exactly 3t² - 2t³.
const GLIDING = { duration: 900, easing: "cubic-bezier(0.33333, 0, 0.66667, 1)" };
let played = null;

function play(stage) {
  const earlier = [...stage.querySelectorAll(".earlier > span")];
  const kept = [...stage.querySelectorAll(".later > [data-from]")];
  const sources = kept.map((word) => earlier[word.dataset.from]);
  const moves = kept.map((word, at) => [sources[at].getBoundingClientRect(), word.getBoundingClientRect()]);
  kept.forEach((word, at) => {
    const [from, to] = moves[at];
    word.animate({ left: [`${from.left - to.left}px`, "0px"], top: [`${from.top - to.top}px`, "0px"] }, GLIDING);
  });
  const staying = new Set(sources);
  for (const word of earlier.filter((one) => !staying.has(one))) {
    word.animate({ visibility: ["visible", "visible", "visible"], opacity: [1, 0, 0] }, GLIDING);
  }
  for (const word of stage.querySelectorAll(".later > :not([data-from])")) word.animate({ opacity: [0, 0, 1] }, GLIDING);
}

document.addEventListener("repainted", () => {
  const stage = document.querySelector("[data-step]");
  const step = stage?.dataset.step ?? null;
  const isNew = step !== played;
  played = step;
  if (stage && isNew && !matchMedia("(prefers-reduced-motion: reduce)").matches) play(stage);
});
