// The keyboard in a concordance: the focus and the scrolling follow the open hit.
import { send } from "./connection.js";

let followed;

document.addEventListener("keydown", (event) => {
  const { key, target } = event;
  if (key === "Enter" && target.matches(".kwic tr")) target.click();
  if (key !== "ArrowDown" || !target.matches(".page-header input[name=value]")) return;
  if (!document.querySelector(".kwic")) return;
  target.blur();
  send("step-hit", 1);
});

document.addEventListener("repainted", () => {
  const hit = document.querySelector(".kwic [aria-current]");
  if (hit && hit.dataset.value !== followed) {
    if (document.activeElement.matches("body, .kwic *")) hit.focus({ preventScroll: true });
    hit.scrollIntoView({ block: "nearest" });
  }
  followed = hit?.dataset.value;
});
