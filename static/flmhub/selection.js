// Keeps a list's ticks for as long as the tab is open, across its pages and searches, and sends them all.
for (const form of document.querySelectorAll("form[data-selection]")) {
  const key = `selection ${form.dataset.selection}`;
  const stored = () => new Set(JSON.parse(sessionStorage.getItem(key) ?? "[]"));
  form.querySelector("[data-ends-selection]")?.addEventListener("click", () => sessionStorage.removeItem(key));

  const summary = form.querySelector("[data-ticked]");
  if (!summary) continue;
  const boxes = [...form.querySelectorAll("[name=chosen]")];
  const wholePage = form.querySelector("[data-tick-page]");
  const elsewhere = form.appendChild(document.createElement("div"));

  const show = (ticked) => {
    sessionStorage.setItem(key, JSON.stringify([...ticked]));
    summary.hidden = !ticked.size;
    summary.querySelector("b").textContent = ticked.size;
    for (const box of boxes) box.checked = ticked.delete(box.value);
    if (wholePage) Object.assign(wholePage, { hidden: false, checked: boxes.every((box) => box.checked) });
    const hidden = (value) => Object.assign(document.createElement("input"), { type: "hidden", name: "chosen", value });
    elsewhere.replaceChildren(...[...ticked].map(hidden));
  };

  form.addEventListener("change", ({ target }) => {
    const ticked = stored();
    for (const box of boxes.filter((box) => target === box || target === wholePage)) {
      ticked[target.checked ? "add" : "delete"](box.value);
    }
    show(ticked);
  });
  summary.querySelector("button").addEventListener("click", () => show(new Set()));
  window.addEventListener("pageshow", () => show(stored())); // after Back too
  show(stored());
}
