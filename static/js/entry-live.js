// The live answer. It goes the moment an input changes, and comes back once the typing pauses.
(() => {
  const PAUSE_MS = 350;
  const RETRY_MS = 5000;
  const form = document.getElementById("worksheet");
  const inputs = document.getElementById("inputs");
  const live = document.getElementById("live");
  let timer;
  let edited = false;

  function say(text) {
    const line = document.createElement("p");
    line.className = "text-body-secondary mb-0";
    line.textContent = text;
    live.replaceChildren(line);
  }

  function withdraw() {
    clearTimeout(timer);
    htmx.trigger(live, "htmx:abort");
    // The height is held, so that the button below does not jump from under a finger.
    live.style.minHeight = `${live.offsetHeight}px`;
    live.setAttribute("aria-busy", "true");
    say("Working it out…");
    for (const share of inputs.querySelectorAll("[data-share]")) share.textContent = "";
  }

  function refresh(delay) {
    withdraw();
    timer = setTimeout(() => htmx.trigger(live, "refresh"), delay);
  }

  function clearError(field) {
    field.querySelector(".field-error")?.replaceChildren();
    field.querySelector("[aria-invalid]")?.removeAttribute("aria-invalid");
  }

  function mark({ notes = {}, shares = {}, faulty }) {
    for (const note of inputs.querySelectorAll("[data-note]")) {
      [note.textContent, note.dataset.tone] = notes[note.dataset.note] ?? ["", ""];
      // An error may have been put right in another field.
      if (edited && faulty && !faulty.includes(note.dataset.note)) clearError(note.closest(".field") ?? note);
    }
    for (const share of inputs.querySelectorAll("[data-share]")) {
      share.textContent = shares[share.dataset.share] ?? "";
    }
  }

  function fail(text) {
    live.removeAttribute("aria-busy");
    mark({});
    say(`${text} What you typed is still here.`);
    timer = setTimeout(() => htmx.trigger(live, "refresh"), RETRY_MS);
  }

  inputs.addEventListener("input", ({ target }) => {
    const field = target.closest(".field");
    if (field) {
      field.querySelector(".note").replaceChildren();
      if (target.type !== "checkbox") field.querySelector(".confirm")?.remove();
      clearError(field);
    }
    edited = true;
    refresh(PAUSE_MS);
  });
  inputs.addEventListener("htmx:beforeRequest", withdraw);
  form.addEventListener("worksheet:drawn", () => refresh(0));

  live.addEventListener("htmx:afterSwap", () => {
    live.style.minHeight = "";
    live.removeAttribute("aria-busy");
    const marks = live.querySelector("[data-marks]");
    if (marks) mark(JSON.parse(marks.dataset.marks));
  });
  live.addEventListener("htmx:responseError", ({ detail }) =>
    fail(detail.xhr.status === 429 ? "Too many requests just now: the answer will be back shortly." : "The answer could not be worked out."),
  );
  for (const silence of ["htmx:sendError", "htmx:timeout"]) {
    live.addEventListener(silence, () => fail("The site cannot be reached, so there is no answer yet."));
  }

  document.getElementById("live-panel").hidden = false;
})();
