// Whoever goes down the list of changes sees the open one, and its words in a long passage.
let wanted = false;

document.addEventListener("keydown", ({ key, target }) => {
  wanted = "npcxr".includes(key) && !target.matches("input, select, textarea");
});
document.addEventListener("pointerdown", ({ target }) => {
  wanted = Boolean(target.closest("[data-action=habit], [data-action=changes-of], .ruling-bar"));
});

document.addEventListener("repainted", () => {
  const list = document.querySelector(".changes");
  if (wanted && list) list.closest(".view").scrollIntoView({ block: "nearest" });
  for (const passage of document.querySelectorAll(".changed .wording:has(mark.current)")) {
    passage.closest("details.addition")?.setAttribute("open", "");
    const mark = passage.querySelector("mark.current");
    passage.scrollTop += mark.getBoundingClientRect().top - passage.getBoundingClientRect().top - 44;
  }
});
