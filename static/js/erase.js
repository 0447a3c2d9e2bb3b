// Takes the customer out of this tab, so that Back does not bring their details up again.
history.replaceState(null, "", location.pathname);

document.getElementById("erase")?.addEventListener("submit", ({ target }) => {
  const references = target.elements.listed.value.split(" ");
  for (const key of Object.keys(sessionStorage)) {
    // A worksheet form's draft does not say whose it is, so they all go. entry-form.js acts on the mark.
    if (key.startsWith("draft-")) sessionStorage.setItem(key, JSON.stringify({ erased: true }));
    else if (references.includes(key.split(":").at(-1))) sessionStorage.removeItem(key);
  }
});
