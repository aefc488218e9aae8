// Turns clicks, changes and keys into actions, as the elements' data attributes describe them.
import { isBusy, send } from "./connection.js";
import { revealOpenPassages } from "./regions.js";
import { isAdding } from "./gestures.js";
import { revealAskedLine } from "./lines.js";
import "./blocks.js";
import "./changes.js";
import "./coding.js";
import "./counterparts.js";
import "./hits.js";
import "./interlinear.js";
import "./keys.js";
import "./live.js";
import "./marks.js";
import "./pointing.js";
import "./steps.js";
import "./uploading.js";

function closeMenus(except) {
  for (const menu of document.querySelectorAll("details.menu[open]")) {
    if (menu !== except) menu.open = false;
  }
}

document.addEventListener("click", (event) => {
  const target = event.target.closest("[data-action], [data-save], [data-dismiss], [data-copy]");
  const menu = event.target.closest("details.menu");
  closeMenus(!target || target.matches("select, input, form, [data-stay]") ? menu : null);
  if (!target || target.matches("select, input, form")) return;
  // A reader who drags over words to copy them does not mean to open their passage.
  if (target.matches(".segment, .word") && !event.shiftKey && !getSelection().isCollapsed) return;
  if ("dismiss" in target.dataset) target.parentElement.remove();
  else if ("copy" in target.dataset) copy(target);
  else if (target.dataset.save) send("download-figure", [target.closest("[data-region]").dataset.region, ...target.dataset.save.split(" ")]);
  else send(target.dataset.action, withSubject(target, target.dataset.value), isAdding(event));
});

const withSubject = ({ dataset }, value) => (dataset.about ? [...JSON.parse(dataset.about), value] : value);

function valueOf(control) {
  const group = control.closest("[data-group]");
  if (group) return [...group.querySelectorAll("input")].map((input) => input.value);
  return control.dataset.value ?? (control.type === "checkbox" ? control.checked : control.value);
}

document.addEventListener("change", ({ target }) => {
  target.dataset.sent = "";
  if (target.dataset.action) send(target.dataset.action, withSubject(target, valueOf(target)));
});

document.addEventListener("input", ({ target }) => delete target.dataset.sent);

document.addEventListener("submit", (event) => {
  event.preventDefault();
  const { dataset, elements } = event.target;
  if ("fields" in dataset) return send(dataset.action, Object.fromEntries(new FormData(event.target)));
  const typed = elements.value.value;
  const subject = dataset.value ?? elements.namedItem("name")?.value;
  send(dataset.action, subject ? [subject, typed] : typed);
  if ("reset" in dataset) event.target.reset();
});

document.addEventListener("keydown", (event) => event.key === "Escape" && closeMenus(null));

async function copy(button) {
  const text = button.dataset.copy || location.href;
  // A page that is not served securely may not use the clipboard.
  if (!navigator.clipboard) return prompt("Copy this:", text);
  await navigator.clipboard.writeText(text);
  button.textContent = "copied";
}

// The ends of a long text load more of it when they scroll into view.
const ends = new IntersectionObserver((entries) => {
  const seen = entries.find((entry) => entry.isIntersecting && entry.target.isConnected);
  if (seen && !isBusy()) send(seen.target.dataset.action, seen.target.dataset.value);
});

function watchEnds() {
  ends.disconnect();
  for (const end of document.querySelectorAll("[data-when-seen]")) ends.observe(end);
}

// Figures are drawn at their true size, so that their lettering is never scaled.
let drawnWidth = 1280;
let resizing;

function fitFigures() {
  const width = Math.floor(innerWidth / 20) * 20;
  if (width !== drawnWidth && document.querySelector(".project")) send("resize", (drawnWidth = width));
}

addEventListener("resize", () => {
  clearTimeout(resizing);
  resizing = setTimeout(fitFigures, 150);
});
// Some views are worked out beside the server, and are asked for until they are ready.
setInterval(() => document.querySelector("[data-pending]") && !isBusy() && send("again"), 200);
// The other workspaces load nothing for the dashboard's grid.
const fitDashboard = () => document.querySelector(".board") && import("./dashboard.js").then(({ fit }) => fit());

document.addEventListener("repainted", watchEnds);
document.addEventListener("repainted", fitDashboard);
revealOpenPassages();
revealAskedLine();
watchEnds();
fitFigures();
fitDashboard();
