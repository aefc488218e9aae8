// The marks of a figure from the keyboard: Tab reaches the figure, arrows pass along its marks, Enter clicks one.
const STEPS = { ArrowDown: 1, ArrowRight: 1, ArrowUp: -1, ArrowLeft: -1, PageDown: 10, PageUp: -10 };

document.addEventListener("repainted", () => {
  for (const figure of document.querySelectorAll("figure svg:not([tabindex])")) {
    figure.tabIndex = figure.querySelector("[data-action]") ? 0 : -1;
  }
});

function step({ key, target }) {
  const marks = [...target.closest("svg").querySelectorAll("[data-action]")];
  const from = marks.indexOf(target);
  const next = marks[from < 0 ? 0 : Math.min(Math.max(from + STEPS[key], 0), marks.length - 1)];
  if (!next) return;
  next.tabIndex = -1;
  next.focus();
}

document.addEventListener("keydown", (event) => {
  const { key, target, shiftKey } = event;
  if (!target.closest?.("svg[tabindex='0']")) return;
  if (key in STEPS) step(event);
  else if (key === "Enter" || key === " ") target.dispatchEvent(new MouseEvent("click", { bubbles: true, shiftKey }));
  else return;
  event.preventDefault();
});
