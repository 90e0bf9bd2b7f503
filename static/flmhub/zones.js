// Under the time zone's picker: the zones that fit the address, and what is wrong with the chosen one.
document.addEventListener("DOMContentLoaded", () => {
  const picker = document.querySelector("select[data-advice]");
  if (!picker) return;
  const { form } = picker;
  const advice = Object.assign(document.createElement("div"), { role: "status" });
  picker.closest(".form-row").append(advice);
  let latest;

  async function advise() {
    const kinds = form.querySelectorAll("[name^=addresses-][name$=-kind]:not([name*=__prefix__])");
    const prefix = [...kinds].find((kind) => kind.value === "physical")?.name.replace(/kind$/, "");
    const query = new URLSearchParams({ zone: picker.value });
    for (const part of ["country", "province", "city"]) query.set(part, form.elements[prefix + part]?.value ?? "");
    const asked = (latest = fetch(`${picker.dataset.advice}?${query}`).then((answer) => answer.json()));
    const { warnings, offers } = await asked.catch(() => ({ warnings: [], offers: [] }));
    if (asked !== latest) return;
    const buttons = Object.assign(document.createElement("div"), { className: "buttons" });
    buttons.append(...offers.map(offer));
    const notes = warnings.map((text) => Object.assign(document.createElement("p"), { className: "notice", textContent: text }));
    advice.replaceChildren(...notes, ...(offers.length ? [buttons] : []));
  }

  function offer({ zone, label }) {
    const button = Object.assign(document.createElement("button"), { type: "button", className: "button", textContent: label });
    button.addEventListener("click", () => {
      picker.value = zone;
      picker.focus();
      advise();
    });
    return button;
  }

  form.addEventListener("change", ({ target }) => {
    if (target === picker || target.name.startsWith("addresses-")) advise();
  });
  advise();
});
