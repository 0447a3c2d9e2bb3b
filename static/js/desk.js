// Most assumptions are the same on every worksheet, so one button ticks them. Checks and slips get no such shortcut.
const button = document.getElementById("tick-assumptions");
const assumptions = document.querySelectorAll("input[data-kind=assumption]");
if (button && assumptions.length > 1) {
  button.hidden = false;
  button.addEventListener("click", () => assumptions.forEach((box) => (box.checked = true)));
}

// The page has several forms. What is typed or ticked in one outlasts sending another, a reload or signing in again.
const review = document.querySelector(".review");
const KEY = `desk-draft:${review.dataset.reference}`;
const boxes = [...review.querySelectorAll("textarea, input[name=acknowledged]")];
const actionOf = (form) => form.elements.action.value;
const nameOf = (box) => (box.type === "checkbox" ? box.value : box.id);

function keep(sent = "") {
  const typed = boxes.map((box) => [nameOf(box), box.type === "checkbox" ? box.checked : box.value]);
  sessionStorage.setItem(KEY, JSON.stringify({ sent, typed: Object.fromEntries(typed) }));
}

const draft = JSON.parse(sessionStorage.getItem(KEY)) ?? { typed: {} };
const saved = document.querySelector(".alert-success") && draft.sent;
for (const box of boxes) {
  const typed = draft.typed[nameOf(box)];
  if (!typed || actionOf(box.form) === saved) continue;
  if (box.type === "checkbox") box.checked = true;
  else box.value ||= typed;
  box.closest("details")?.setAttribute("open", "");
}
keep();
review.addEventListener("input", () => keep());
review.addEventListener("submit", (event) => keep(actionOf(event.target)));
button?.addEventListener("click", () => keep());
