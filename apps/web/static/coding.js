// Coding: its keys, the words that are selected for it, and the marks of codes in the text.
import { send } from "./connection.js";
import { lengthOf, placeAt, rangeIn } from "./counterparts.js";

const CODER = "hexapla-coder";
const KEYS = {
  ".": ["pick-step", 1],
  ",": ["pick-step", -1],
  ">": ["pick-more", 1],
  "<": ["pick-more", -1],
  "]": ["turn-version", 1],
  "[": ["turn-version", -1],
  w: ["pick-passage"],
  m: ["open-memo"],
  u: ["undo-edit"],
  U: ["redo-edit"],
};
const colours = new Set();
const sheet = new CSSStyleSheet();
document.adoptedStyleSheets.push(sheet);
let revealed = "";

const bar = () => document.querySelector(".coding-bar");
const canCode = () => document.querySelector(".project:not(.read-only):not(:has(.corpus, [role=dialog]))");

// A browser may be set to keep nothing, and then the name is asked for at each visit.
function remembered(name) {
  try {
    if (name !== undefined) localStorage.setItem(CODER, name);
    return localStorage.getItem(CODER);
  } catch {
    return null;
  }
}

function cellOf(text) {
  const { passage, of, addition } = text.dataset;
  return addition ? JSON.parse(addition) : [Number(passage), of, -1];
}

// A selection that runs past the end of a text is cut off there.
function pickSelected() {
  const selection = getSelection();
  if (selection.isCollapsed) return false;
  const range = selection.getRangeAt(0);
  const text = [...document.querySelectorAll("[data-passage], [data-addition]")].find((one) => range.intersectsNode(one));
  if (!text) return false;
  const offset = (node, at, otherwise) => {
    if (!text.contains(node)) return otherwise;
    const before = new Range();
    before.setStart(text, 0);
    before.setEnd(node, at);
    return lengthOf(before.toString());
  };
  const start = offset(range.startContainer, range.startOffset, 0);
  send("pick-words", [...cellOf(text), start, offset(range.endContainer, range.endOffset, lengthOf(text.textContent))]);
  return true;
}

function actionOf(key) {
  if (/^\d$/.test(key)) return pickSelected() || bar() ? ["apply-code", key] : null;
  if (key === "C") return !bar() && pickSelected() ? [] : ["coding"];
  if (key !== "t" || !bar()) return bar() && KEYS[key];
  bar().querySelector(".palette input")?.focus();
  return [];
}

addEventListener(
  "keydown",
  (event) => {
    const { key, target, ctrlKey, metaKey } = event;
    // Some keyboards have the brackets on AltGr, which also reports Ctrl.
    if (!canCode() || metaKey || (ctrlKey && !event.altKey)) return;
    if (target.matches("input:not([type=checkbox]), select, textarea")) {
      if (key !== "Escape" || !bar()?.contains(target)) return;
      target.blur();
      return bar().querySelector("[data-action=close-memo]")?.click();
    }
    // A key that is held down would give a code and take it off by turns.
    const action = event.repeat && bar() && /^\d$/.test(key) ? [] : actionOf(key);
    if (!action) return;
    event.preventDefault();
    event.stopPropagation();
    if (key !== "t") getSelection().removeAllRanges();
    if (action.length) send(...action);
  },
  { capture: true },
);

addEventListener("pointerup", ({ target }) => bar() && !bar().contains(target) && !target.closest("button") && pickSelected());

// While the bar is open, a click on a word picks it.
addEventListener(
  "click",
  (event) => {
    if (!bar() && event.target.closest("[data-action=coding]") && pickSelected()) return event.stopPropagation();
    const place = bar() && getSelection().isCollapsed && placeAt(event);
    if (!place) return;
    event.stopPropagation();
    send("pick-words", [place[0], place[1], -1, place[2], place[2] + 1]);
  },
  { capture: true },
);

// The keys work again as soon as a field of the bar has been used.
for (const kind of ["submit", "change"]) {
  document.addEventListener(kind, ({ target }) => {
    if (bar()?.contains(target) && target.dataset.action) document.activeElement.blur();
  });
}

document.addEventListener("click", ({ target }) => {
  if (target.closest("[data-action=dispute]")) document.querySelector(".view-disagreements")?.scrollIntoView({ block: "nearest" });
});

function markCodes() {
  const ranges = new Map([...colours].map((colour) => [colour, []]));
  for (const text of document.querySelectorAll("[data-coded]")) {
    for (const [[start, end], colour] of JSON.parse(text.dataset.coded)) {
      if (!colours.has(colour)) {
        colours.add(colour);
        ranges.set(colour, []);
        sheet.insertRule(`::highlight(code-${colour.slice(1)}) { background: ${colour}2b; text-decoration: underline 3px ${colour} }`);
      }
      ranges.get(colour).push(rangeIn(text, start, end));
    }
  }
  for (const [colour, own] of ranges) CSS.highlights.set(`code-${colour.slice(1)}`, new Highlight(...own));
}

function markTarget() {
  const aim = bar()?.dataset.coder ? bar().dataset.target : "";
  const [[version, segment, addition], extent] = aim ? JSON.parse(aim) : [[]];
  const texts = [...document.querySelectorAll(".wording:is([data-passage], [data-addition])")];
  const aimed = texts.filter((text) => cellOf(text).join("\n") === [segment, version, addition].join("\n"));
  for (const text of texts) text.classList.toggle("coding-target", !extent && aimed.includes(text));
  const ranges = extent ? aimed.map((text) => rangeIn(text, ...extent)) : [];
  CSS.highlights.set("coding-target", Object.assign(new Highlight(...ranges), { priority: -1 }));
  if (aim !== revealed && aimed.length && getSelection().isCollapsed) reveal(aimed.at(-1), ranges.at(-1));
  revealed = aim;
}

function reveal(text, range) {
  text.scrollIntoView({ block: "nearest" });
  const [frame, box] = [text, range ?? text].map((one) => one.getBoundingClientRect());
  if (box.top < frame.top || box.bottom > frame.bottom) text.scrollTop += box.top - frame.top - 22;
}

function repainted() {
  if (bar()) remembered(bar().dataset.coder);
  if (!CSS.highlights) return;
  markCodes();
  if (bar() || revealed) markTarget();
}

document.addEventListener("repainted", repainted);
repainted();
if (document.querySelector(".project:not(.read-only)") && remembered()) send("name-coder", remembered());
