// Panel runs this when it has drawn the grid, which is then handed to dashboard.js.
window.dispatchEvent(new CustomEvent("hexapla-grid", { detail: { host: view.el, cells: grid } }));
