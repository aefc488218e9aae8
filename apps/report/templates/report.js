// Choosing versions, and searching them whatever the case, accents or vowel points.
const ticks = [...document.querySelectorAll("#choosing [type=checkbox]")];
const passages = [...document.querySelectorAll("article")];
const search = document.getElementById("search");
const plain = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
const folded = new Map();

function holds(element, query) {
  if (!folded.has(element)) folded.set(element, plain(element.textContent));
  return folded.get(element).includes(query);
}

// Whether the query names a line inside the passage, as 5.104 does in 5.103-105.
function covers(passage, query) {
  const [, division, first, last] = plain(passage.dataset.reference ?? "").match(/^(.*?)(\d+)-(\d+)$/) ?? [];
  const [, asked, line] = query.match(/^(.*?)(\d+)$/) ?? [];
  if (!first || !line) return false;
  const parts = (text) => text.split(/[^\p{L}\p{N}]+/u).join(" ");
  return parts(division) === parts(asked) && Number(first) <= Number(line) && Number(line) <= Number(last);
}

function show() {
  const query = plain(search.value.trim());
  const hidden = new Set(ticks.filter((tick) => !tick.checked).map((tick) => tick.value));
  // A version that has the words is shown even if it is not ticked.
  document.getElementById("hiding").textContent = [...hidden].map((name) => `.${name}:not(.hit) { display: none; }`).join("");
  for (const hit of document.querySelectorAll(".hit")) hit.classList.remove("hit");
  for (const passage of passages) {
    const hits = query ? [...passage.querySelectorAll("dd")].filter((text) => holds(text, query)) : [];
    for (const text of hits) for (const part of [text, text.previousElementSibling]) part.classList.add("hit");
    passage.hidden = Boolean(query) && !hits.length && !holds(passage.firstElementChild, query) && !covers(passage, query);
  }
  document.getElementById("count").textContent = query ? `${passages.filter((one) => !one.hidden).length} found` : "";
}

let waiting;
document.getElementById("choosing").addEventListener("input", () => {
  clearTimeout(waiting);
  waiting = setTimeout(show, 200);
});
addEventListener("click", ({ target }) => {
  if (!target.closest("a[href^='#p']") || !search.value) return;
  search.value = "";
  show();
});
