// The keyboard. A button's data-shortcut lists its keys, and wins over the keys of the whole app.
import { actFrom, isBusy, send } from "./connection.js";

const EVERYWHERE = {
  j: ["step", 1],
  k: ["step", -1],
  n: ["step-rank", 1],
  p: ["step-rank", -1],
  u: ["undo"],
  "Control+z": ["undo"],
};
const ROVING = { ArrowDown: 1, ArrowRight: 1, ArrowUp: -1, ArrowLeft: -1 };

function nameOf({ key, ctrlKey, metaKey, shiftKey }) {
  if (ctrlKey || metaKey) return `Control+${shiftKey ? key.toUpperCase() : key}`;
  return shiftKey && key.length > 1 ? `Shift+${key}` : key;
}

function inDialog(event, dialog) {
  const { key, target } = event;
  if (key === "Escape") return dialog.querySelector("[data-close]").click();
  if (key === "Enter" && target.matches("textarea") && !event.shiftKey && !event.isComposing) {
    event.preventDefault();
    return target.form.requestSubmit();
  }
  const typing = target.matches("input") && /Left|Right/.test(key);
  if (!(key in ROVING) || !target.matches("[data-rove]") || typing) return;
  event.preventDefault();
  const stops = [...dialog.querySelectorAll("[data-rove]")];
  const mirrored = /Left|Right/.test(key) && target.matches(":dir(rtl)");
  stops[stops.indexOf(target) + (mirrored ? -1 : 1) * ROVING[key]]?.focus();
}

document.addEventListener("keydown", (event) => {
  const dialog = document.querySelector("[role=dialog]");
  if (dialog) return inDialog(event, dialog);
  const search = document.querySelector(".search input");
  if (!search || event.altKey || event.target.matches("input:not([type=checkbox]), select, textarea")) return;
  if (event.repeat && isBusy()) return event.preventDefault();
  const name = nameOf(event);
  const button = document.querySelector(`[data-shortcut~="${CSS.escape(name)}"]`);
  if (button) {
    event.preventDefault();
    actFrom(button);
    // A button may be waiting to be enabled by the answer to the last key.
    if (!button.disabled || isBusy()) send(button.dataset.action, button.dataset.value);
  } else if (name === "/") {
    event.preventDefault();
    search.select();
  } else if (name in EVERYWHERE && !document.querySelector(".corpus")) {
    send(...EVERYWHERE[name]);
  }
});
