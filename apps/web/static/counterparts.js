// Words inside a passage, which have no elements of their own: a click asks about one, and
// pointing at one lights its counterparts.
import { isBusy, send } from "./connection.js";
import { isAdding } from "./gestures.js";

const REST = 40;
const RETRY = 300;
let waiting;

// The server counts characters, where the browser counts UTF-16 units.
export const lengthOf = (text) => [...text].length;

function textsIn(passage) {
  const walker = document.createTreeWalker(passage, NodeFilter.SHOW_TEXT);
  const nodes = [];
  while (walker.nextNode()) nodes.push(walker.currentNode);
  return nodes;
}

export function rangeIn(passage, start, end) {
  const range = new Range();
  let seen = 0;
  for (const node of textsIn(passage)) {
    const characters = [...node.data];
    const unitsTo = (offset) => characters.slice(0, offset - seen).join("").length;
    if (start >= seen && start < seen + characters.length) range.setStart(node, unitsTo(start));
    if (end > seen && end <= seen + characters.length) range.setEnd(node, unitsTo(end));
    seen += characters.length;
  }
  return range;
}

export function placeAt({ target, clientX: x, clientY: y }) {
  const passage = target.closest?.("[data-passage]");
  const caret = passage && (document.caretPositionFromPoint?.(x, y) ?? document.caretRangeFromPoint(x, y));
  const node = caret?.offsetNode ?? caret?.startContainer;
  if (!node || !passage.contains(node)) return null;
  const before = new Range();
  before.setStart(passage, 0);
  before.setEnd(node, caret.offset ?? caret.startOffset);
  // The caret lies between two characters, and the pointer may be over either or neither.
  const offset = lengthOf(before.toString());
  const isUnder = (at) =>
    [...rangeIn(passage, at, at + 1).getClientRects()].some(
      (box) => box.left <= x && x <= box.right && box.top - 4 <= y && y <= box.bottom + 4,
    );
  const under = [offset, offset - 1].find((at) => at >= 0 && at < lengthOf(passage.textContent) && isUnder(at));
  return under === undefined ? null : [Number(passage.dataset.passage), passage.dataset.of, under];
}

async function light(place) {
  const passages = [...document.querySelectorAll(`[data-passage="${place[0]}"]`)];
  const mine = waiting;
  const answer = isBusy() ? { pending: true } : await send("point", [place, passages.map((one) => one.dataset.of)]);
  if (mine !== waiting) return;
  if (answer.pending) waiting = setTimeout(light, RETRY, place);
  const ranges = passages.flatMap((one) => (answer.lit?.[one.dataset.of] ?? []).map((ends) => rangeIn(one, ...ends)));
  CSS.highlights.set("counterpart", new Highlight(...ranges));
}

document.addEventListener("pointermove", (event) => {
  clearTimeout(waiting);
  const place = CSS.highlights && !event.buttons && event.target.closest?.(".parallel") && placeAt(event);
  waiting = place ? setTimeout(light, REST, place) : undefined;
  if (!place) CSS.highlights?.delete("counterpart");
});

document.addEventListener(
  "click",
  (event) => {
    const place = getSelection().isCollapsed && placeAt(event);
    if (!place) return;
    event.stopPropagation();
    clearTimeout(waiting);
    send("word-at", place, isAdding(event));
  },
  { capture: true },
);

// In a long speech, the word in question would be out of sight.
document.addEventListener("repainted", () => {
  const long = [...document.querySelectorAll(".margin .wording")].filter((one) => one.scrollHeight > one.clientHeight);
  for (const passage of long.filter((one) => !one.scrollTop)) {
    const mark = passage.querySelector("mark, [aria-pressed=true]");
    if (mark) passage.scrollTop = mark.getBoundingClientRect().top - passage.getBoundingClientRect().top - 44;
  }
});
