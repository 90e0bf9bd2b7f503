// Keeps an import's progress bar moving, and reloads the page when its step has ended.
const panel = document.querySelector("[data-progress]");

async function follow() {
  const response = await fetch(panel.dataset.progress).catch(() => null);
  if (response?.ok) {
    const job = response.redirected ? { running: false } : await response.json();
    if (!job.running) return location.reload();
    panel.querySelector("progress").value = job.done;
    panel.querySelector("output").value = job.done;
    panel.querySelector("[data-cinemas]").value = job.cinemas;
  }
  setTimeout(follow, 700);
}

if (panel) follow();
