// Select2 hides the <select> that a label names, and leaves its own box nameless to a screen reader.
window.django?.jQuery?.(($) => {
  for (const select of $("select.admin-autocomplete")) {
    const box = select.nextElementSibling.querySelector("[role=combobox]");
    const name = select.labels[0].textContent.trim();
    for (const part of [box, box.querySelector("[role=textbox]")]) part.setAttribute("aria-label", name);
    box.removeAttribute("aria-labelledby");
  }
});
