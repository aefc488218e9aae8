// Actions go to the server one at a time, and each gets one answer.
import { save } from "./saving.js";
import { repaint } from "./regions.js";

const waiting = [];
let model = null;
let panel = null;

// In the dashboard, an action belongs to the panel that was last touched.
export function actFrom(element) {
  const number = element.closest?.("[data-panel]")?.dataset.panel;
  panel = number === undefined ? null : Number(number);
}

for (const type of ["pointerdown", "click", "wheel", "keydown", "change", "submit"]) {
  addEventListener(type, ({ target }) => actFrom(target), { capture: true, passive: true });
}

export function send(action, value = null, adding = false) {
  return new Promise((resolve) => {
    waiting.push({ message: { action, value, adding, panel }, resolve });
    if (waiting.length === 1) sendNext();
  });
}

export const isBusy = () => waiting.length > 0;

export function complain(text, lasting = false) {
  const box = document.getElementById("problem");
  box.textContent = text;
  box.hidden = false;
  if (!lasting) setTimeout(() => (box.hidden = true), 8000);
}

function sendNext() {
  document.body.dataset.state = !model ? "connecting" : waiting.length ? "busy" : "ready";
  if (model && waiting.length) model.send_msg(waiting[0].message);
}

function receive(message) {
  if (message.regions) repaint(message.regions);
  if (message.download) save(message.download).catch(() => complain("That is too large for a PNG. Save it as SVG."));
  if (message.link && message.link !== location.search) history[message.replacing ? "replaceState" : "pushState"](null, "", message.link);
  if (message.problem) complain(message.problem);
  if (message.address) location.assign(message.address);
  if (message.answer) {
    waiting.shift().resolve(message);
    sendNext();
  }
}

function connect() {
  if (model) return;
  model = window.hexaplaModel;
  model.on("msg:custom", receive);
  window.Bokeh.documents[0].on_event("connection_lost", () =>
    complain("The connection to Hexapla is lost. Start it again if need be, then reload.", true),
  );
  sendNext();
}

addEventListener("popstate", () => document.querySelector(".project") && send("restore", location.search));

if (window.hexaplaModel) connect();
else window.addEventListener("hexapla-connected", connect);
