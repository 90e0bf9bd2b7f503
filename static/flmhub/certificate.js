// Proposes maker, model and serial from a chosen certificate file. Without this, the server does the same.
const form = document.querySelector("form[data-hints]");
const note = document.querySelector("#file-note");

form.elements.file.addEventListener("change", async ({ target }) => {
  note.textContent = "";
  if (!target.files.length) return;
  const body = new FormData();
  body.set("file", target.files[0]);
  body.set("csrfmiddlewaretoken", form.elements.csrfmiddlewaretoken.value);
  const hints = await fetch(form.dataset.hints, { method: "POST", body })
    .then((response) => response.json())
    .catch(() => ({}));
  note.textContent = hints.problem ?? "";
  for (const name of ["manufacturer", "model", "serial"]) {
    const field = form.elements[name];
    // What a person typed stays; what an earlier file proposed does not.
    if (!field.value || field.value === field.dataset.proposed) {
      field.value = field.dataset.proposed = hints[name] ?? "";
    }
  }
});
