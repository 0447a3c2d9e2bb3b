// Adds rows and switches units in place, and keeps a draft so that Back and reload lose nothing.
(() => {
  const form = document.getElementById("worksheet");
  const controls = document.getElementById("controls");
  const inputs = document.getElementById("inputs");
  const uploaded = document.getElementById("uploaded");
  let pending; // What the next redraw sends, and the folds to open after it.

  const entries = () =>
    [...new FormData(form)].filter(([name, value]) => typeof value === "string" && name !== "csrfmiddlewaretoken");
  const openFolds = () => [...form.querySelectorAll("details[open]")].map((fold) => fold.id);
  const shape = () => `${form.elements.units.value} ${[...inputs.querySelectorAll("[name]")].map((input) => input.name)}`;
  const drawn = () => form.dispatchEvent(new Event("worksheet:drawn"));

  // A draft belongs to one entry of the tab's history, so a worksheet opened afresh is blank.
  // Replacing the entry also turns a posted page into one that Back can open without posting again.
  function draftKey() {
    if (!history.state?.draft) {
      history.replaceState({ draft: `draft-${Date.now()}-${Math.random()}` }, "", location.href);
    }
    return history.state.draft;
  }

  function save() {
    if (controls.disabled) return;
    try {
      const draft = {
        entries: entries(),
        folds: openFolds(),
        shape: shape(),
        uploaded: [...uploaded.children].map((file) => [file.id, file.outerHTML]),
        chosen: [...form.elements.files.files].map((file) => file.name),
      };
      sessionStorage.setItem(draftKey(), JSON.stringify(draft));
    } catch {
      // Storage is full or switched off: the form works without a draft.
    }
  }

  function saved() {
    try {
      return JSON.parse(sessionStorage.getItem(draftKey()));
    } catch {
      return null;
    }
  }

  function restoreFiles(draft) {
    for (const [id, markup] of draft.uploaded) {
      if (!document.getElementById(id)) uploaded.insertAdjacentHTML("beforeend", markup);
    }
    if (draft.chosen.length && !form.elements.files.files.length) {
      document.getElementById("id_files_error").textContent = `Attach these again: ${draft.chosen.join(", ")}.`;
    }
  }

  function restore(draft) {
    restoreFiles(draft);
    const values = new URLSearchParams(draft.entries);
    const sameShape = draft.shape === shape();
    for (const input of form.elements) {
      if (input.tagName === "BUTTON" || input.name === "listed_file" || (!sameShape && inputs.contains(input))) continue;
      if (input.name === "kept_file" && !values.getAll("listed_file").includes(input.value)) continue;
      if (["checkbox", "radio"].includes(input.type)) input.checked = values.getAll(input.name).includes(input.value);
      else if (values.has(input.name)) input.value = values.get(input.name);
    }
    unfold(draft.folds);
    if (sameShape) drawn();
    else redraw(draft.entries, draft.folds);
  }

  function unfold(ids) {
    for (const id of ids) document.getElementById(id)?.setAttribute("open", "");
  }

  function redraw(sent, folds) {
    pending = { sent, folds };
    document.getElementById("redraw-failed")?.remove();
    htmx.trigger(inputs, "redraw");
  }

  function warn(button) {
    const warning = document.createElement("p");
    Object.assign(warning, { id: "redraw-failed", className: "field-error", role: "alert" });
    warning.textContent = button
      ? "That did not reach the site. Nothing is lost: try again."
      : "What you typed could not be brought back. Reload the page to try again.";
    (button?.parentElement ?? inputs.firstElementChild).after(warning);
    button?.focus();
  }

  inputs.addEventListener("htmx:configRequest", ({ detail }) => {
    for (const name of new Set(detail.formData.keys())) detail.formData.delete(name);
    for (const [name, value] of pending.sent) detail.formData.append(name, value);
  });
  // Whatever was typed while the request is away would be overwritten by its answer.
  inputs.addEventListener("htmx:beforeSend", () => (controls.disabled = true));
  inputs.addEventListener("htmx:beforeSwap", () => (controls.disabled = false));
  // Before htmx moves the focus, or the folds above the focused input would push it off the screen.
  inputs.addEventListener("htmx:afterSwap", () => unfold(pending.folds));
  inputs.addEventListener("htmx:afterRequest", ({ detail }) => {
    controls.disabled = false;
    if (detail.successful) {
      document.getElementById("problems")?.remove();
      save();
    } else {
      warn(pending.button);
    }
    drawn();
  });

  form.addEventListener("submit", (event) => {
    save();
    const button = event.submitter;
    if (button?.name !== "action") return;
    event.preventDefault();
    redraw([...entries(), ["action", button.value]], openFolds());
    pending.button = button;
  });
  for (const edit of ["input", "change"]) form.addEventListener(edit, save);

  // A link to an input opens its fold, and leaves no entry in the history.
  document.querySelector("main").addEventListener("click", (event) => {
    const target = document.getElementById(event.target.closest("a[href^='#id_']")?.hash.slice(1));
    if (!target) return;
    event.preventDefault();
    for (let fold = target.closest("details"); fold; fold = fold.parentElement.closest("details")) fold.open = true;
    (target.querySelector("input, button") ?? target).focus();
  });

  // After htmx has started, and after the browser has put back what it remembers of the form.
  window.addEventListener("pageshow", ({ persisted }) => {
    const draft = saved();
    // After an erasure (see erase.js), only a fresh page is rid of what the browser itself remembers.
    if (draft?.erased) {
      controls.disabled = true;
      history.replaceState(null, "", location.pathname);
      return location.replace(location.pathname);
    }
    if (draft && !persisted) return restore(draft);
    if ("posted" in form.dataset) save();
    drawn();
  });
})();
