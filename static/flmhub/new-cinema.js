// Reads files as soon as they are chosen, and proposes the time zone. Without this, the server does both on sending.
const form = document.querySelector("form[data-zones]");
const zone = form.elements.time_zone;
const note = document.querySelector("#zone-note");
let isProposed = !zone.value;
let latest;

async function advise() {
  const query = new URLSearchParams({ zone: isProposed ? "" : zone.value });
  for (const part of ["country", "province", "city"]) query.set(part, form.elements[part].value);
  const asked = (latest = fetch(`${form.dataset.zones}?${query}`).then((answer) => answer.json()));
  const { warnings, offers } = await asked.catch(() => ({ warnings: [], offers: [] }));
  if (asked !== latest) return;
  // Of several zones, none is chosen for the person.
  if (isProposed) zone.value = offers.length === 1 ? offers[0].zone : "";
  const choice = zone.value ? [] : [offers.map((offer) => offer.zone).slice(0, 8).join(" · ")];
  note.textContent = [...warnings, ...choice].join(" ");
  note.hidden = !note.textContent;
}

form.addEventListener("change", ({ target }) => {
  if (target.name === "certificates") return form.requestSubmit(form.elements.read);
  if (target === zone) isProposed = !zone.value;
  if (["time_zone", "country", "province", "city"].includes(target.name)) advise();
});

// Enter goes on to the next unit, or it would put all the rest on the shelf.
const screens = [...form.querySelectorAll("[name^=screen-]")];
screens.slice(0, -1).forEach((screen, index) =>
  screen.addEventListener("keydown", (event) => {
    if (event.key !== "Enter") return;
    event.preventDefault();
    screens[index + 1].focus();
  }),
);
if (form.elements.country.value) advise();
