// A line that was asked for may lie deep inside a long speech.
let revealed = null;

const all = (selector) => [...document.querySelectorAll(selector)];
const topOf = (element) => element.getBoundingClientRect().top;

function bringIntoView(line, pane) {
  const [box, frame] = [line.getBoundingClientRect(), pane.getBoundingClientRect()];
  // A table's header covers the top of its pane.
  if (box.top > frame.top + 60 && box.bottom < frame.bottom - 40) return;
  pane.scrollTop += box.top - frame.top - frame.height / 3;
}

// The other versions have lines of their own, so they turn to the same share of the passage.
function turnPassages(line) {
  const own = line.closest(".wording");
  const share = (topOf(line) - topOf(own) + own.scrollTop) / own.scrollHeight;
  for (const passage of all(".at-line .wording[data-passage]")) {
    const height = parseFloat(getComputedStyle(passage).lineHeight);
    passage.scrollTop = height * (Math.round((share * passage.scrollHeight) / height) - 1);
  }
}

export function revealAskedLine() {
  const inPassage = document.querySelector(".at-line .asked");
  if (inPassage && !inPassage.closest(".wording").scrollTop) turnPassages(inPassage);
  const line = document.querySelector(":is(.running, .parallel, .interlinear) [aria-current] .asked");
  const pane = line?.closest("[data-scroll]");
  // It is revealed once, and then the reader may scroll away.
  const place = line && [pane.dataset.scroll, line.closest("[data-anchor]").dataset.anchor, line.textContent].join();
  if (line && place !== revealed) bringIntoView(line, pane);
  revealed = place;
}

document.addEventListener("repainted", revealAskedLine);
document.addEventListener("submit", () => (revealed = null));
