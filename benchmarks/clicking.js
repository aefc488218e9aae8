// Milliseconds from a click until the watched element has other text, and that is painted.
async ([target, watched]) => {
  const root = watched.closest("[data-region]") ?? watched.getRootNode();
  const before = root.textContent;
  const changed = new Promise((resolve, reject) => {
    setTimeout(() => reject(new Error("The click changed nothing")), 20000);
    const watcher = new MutationObserver(() => root.textContent !== before && resolve(watcher.disconnect()));
    watcher.observe(root, { childList: true, subtree: true, characterData: true });
  });
  const start = performance.now();
  if (target.click) target.click();
  else target.dispatchEvent(new MouseEvent("click", { bubbles: true }));
  await changed;
  await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  return performance.now() - start;
};
