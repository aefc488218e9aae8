// The original word by word: lighting counterparts, mending a link in two clicks, and the keys for both.
import { send } from "./connection.js";
import { isAdding } from "./gestures.js";

const SLIVER = 40;

const all = (root, selector) => [...root.querySelectorAll(selector)];
const wordIn = (target) => target.closest?.(".interlinear [data-word]");
const isReadOnly = () => Boolean(document.querySelector(".read-only"));

// Words are remembered by what they are, since each repaint replaces their elements.
let picked = null;
let focused = null;

function described(element) {
  const row = element.closest("[data-row]");
  const [place, inOriginal] = [Number(element.dataset.word), row.matches(".original")];
  return {
    segment: Number(element.closest("[data-anchor]").dataset.anchor),
    version: row.dataset.row,
    inOwnOrder: row.matches(".own"),
    sources: inOriginal ? [place] : (element.dataset.renders?.split(" ").map(Number) ?? []),
    place,
    inOriginal,
  };
}

const passageOf = (word) => document.querySelector(`.interlinear [data-anchor="${word.segment}"]`);

// A version's word stands in its column, and perhaps again in its own order.
function elementsOf(word) {
  const passage = word && passageOf(word);
  return passage ? all(passage, `[data-row="${CSS.escape(word.version)}"] [data-word="${word.place}"]`) : [];
}

function mark(name, elements) {
  for (const element of all(document, `.interlinear .${name}`)) element.classList.remove(name);
  for (const element of elements) element.classList.add(name);
}

function light(element) {
  element ??= elementsOf(picked)[0];
  if (!element) return mark("counterpart", []);
  const word = described(element);
  const linked = word.sources.flatMap((at) => all(passageOf(word), `.original [data-word="${at}"], [data-renders~="${at}"]`));
  mark("counterpart", [...elementsOf(word), ...linked]);
}

function pick(word) {
  const [element, ...again] = elementsOf(word);
  picked = element ? described(element) : null;
  mark("picked", element ? [element, ...again] : []);
  const bar = document.querySelector(".picked-word");
  if (!bar) return;
  bar.hidden = !picked;
  if (!picked) return;
  bar.querySelector("[data-picked]").textContent = element.textContent;
  const applies = { original: picked.inOriginal, version: !picked.inOriginal, linked: !picked.inOriginal && picked.sources.length > 0 };
  for (const part of all(bar, "[data-for]")) part.hidden = !applies[part.dataset.for];
  const rows = all(element.closest("table"), "[data-row]:not(.original)");
  bar.querySelector("[data-rows]").replaceChildren(...rows.map(buttonFor));
}

function buttonFor(row) {
  const button = document.createElement("button");
  button.className = "link";
  button.textContent = row.querySelector(".name").textContent;
  Object.assign(button.dataset, { mend: "nothing", in: row.dataset.row });
  return button;
}

function click(element, adding) {
  const word = described(element);
  const inSamePassage = picked?.segment === word.segment;
  if (!inSamePassage || picked.inOriginal === word.inOriginal || isReadOnly()) {
    return pick(element.matches(".picked") ? null : word);
  }
  const [source, rendering] = word.inOriginal ? [word, picked] : [picked, word];
  send(adding && word.inOriginal ? "share-word" : "link-words", [rendering.version, word.segment, source.place, rendering.place], adding);
  // With Shift, further words may follow.
  if (!adding) pick(null);
}

function unlink(word, version) {
  const [source, place] = word.inOriginal ? [word.place, null] : [null, word.place];
  send("link-words", [version ?? word.version, word.segment, source, place]);
}

const MENDS = {
  nothing: (button) => unlink(picked, button.dataset.in),
  confirm: () => send("confirm-link", [picked.version, picked.segment, picked.sources[0], picked.place]),
  "look-up": () => send("word-at", [picked.segment, picked.version, Number(elementsOf(picked)[0].dataset.start)]),
  cancel: () => {},
};

function done() {
  if (!wordIn(document.activeElement)) focus(elementsOf(picked)[0], { preventScroll: true });
  pick(null);
}

document.addEventListener("click", (event) => {
  const [element, button] = [wordIn(event.target), event.target.closest("[data-mend]")];
  if (button) {
    MENDS[button.dataset.mend](button);
    done();
  } else if (element && (event.shiftKey || getSelection().isCollapsed)) {
    focus(element);
    click(element, isAdding(event));
  } else if (event.target.closest(".interlinear")) {
    pick(null);
    light();
  }
});

// Shift and a click would select the text between the two words.
document.addEventListener("mousedown", (event) => event.shiftKey && wordIn(event.target) && event.preventDefault());
document.addEventListener("pointerover", ({ target }) => document.querySelector(".interlinear") && light(wordIn(target)));

document.addEventListener("focusin", ({ target }) => {
  focused = wordIn(target) ? described(target) : null;
  if (focused) light(target);
});

function focus(element, options) {
  if (!element) return;
  element.tabIndex = -1;
  element.focus(options);
}

function along(element, step) {
  const { version, inOwnOrder } = described(element);
  const rows = `${inOwnOrder ? ".own" : "tr"}[data-row="${CSS.escape(version)}"]`;
  const words = all(document, `.interlinear ${rows} [data-word]`);
  const mirrored = element.closest("table, p").matches(":dir(rtl)");
  return words[words.indexOf(element) + (mirrored ? -step : step)];
}

function across(element, step) {
  const rows = all(document, ".interlinear [data-row]:has([data-word])");
  const row = rows[rows.indexOf(element.closest("[data-row]")) + step];
  const from = element.getBoundingClientRect();
  const side = element.closest("table, p").matches(":dir(rtl)") ? "right" : "left";
  const distance = (one) => Math.abs(one.getBoundingClientRect()[side] - from[side]);
  return row && all(row, "[data-word]").reduce((best, one) => (distance(one) < distance(best) ? one : best));
}

const KEYS = {
  ArrowRight: (element) => focus(along(element, 1)),
  ArrowLeft: (element) => focus(along(element, -1)),
  ArrowDown: (element) => focus(across(element, 1)),
  ArrowUp: (element) => focus(across(element, -1)),
  Enter: (element, event) => click(element, isAdding(event)),
  Delete: (element) => {
    const word = described(element);
    if (isReadOnly()) return;
    if (!word.inOriginal) return word.sources.length && unlink(word);
    pick(word);
    document.querySelector(".picked-word [data-in]")?.focus();
  },
};
KEYS.Backspace = KEYS.Delete;

const firstWord = () => document.querySelector(".interlinear [aria-current] [data-word]") ?? document.querySelector(".interlinear [data-word]");

document.addEventListener("keydown", (event) => {
  const { key, target } = event;
  if (key === "Escape" && picked) done();
  const entering = /^Arrow(Left|Right)$/.test(key) && target.matches("body, .interlinear") && firstWord();
  if (event.altKey || !(entering || (wordIn(target) && key in KEYS))) return;
  event.preventDefault();
  if (entering) focus(entering);
  else KEYS[key](target, event);
});

// A sliver of the passage before would keep the reader's place, and push the open one down as it grew.
function hideSliver() {
  const passage = document.querySelector(".interlinear [aria-current]");
  const sliver = passage && passage.getBoundingClientRect().top - passage.parentElement.getBoundingClientRect().top;
  if (sliver > 0 && sliver < SLIVER) passage.parentElement.scrollTop += Math.ceil(sliver);
}

let open = null;

document.addEventListener("repainted", () => {
  const before = open;
  open = document.querySelector("[data-scroll=interlinear] [aria-current]")?.dataset.anchor;
  if (open !== before) hideSliver();
  if (focused && document.activeElement === document.body) {
    const same = elementsOf(focused).find((one) => described(one).inOwnOrder === focused.inOwnOrder);
    focus(open && before && open !== before ? firstWord() : same, { preventScroll: true });
  }
  pick(picked);
  light(wordIn(document.activeElement) ?? document.querySelector(".interlinear [data-word]:hover"));
});
