// Writing how an item was settled acknowledges it, and its tick shows that.
for (const item of document.querySelectorAll(".open-item")) {
  const [tick, settled] = item.querySelectorAll("input");
  settled.addEventListener("input", () => (tick.checked ||= settled.value.trim() !== ""));
}

// The page has several forms. What is typed or ticked in one outlasts sending another, a reload or signing in again.
const review = document.querySelector(".review");
const boxes = [...review.querySelectorAll("textarea, .open-item input")];
const nameOf = (box) => (box.type === "checkbox" ? box.value : box.id);
if ("erased" in review.dataset) sessionStorage.removeItem(review.dataset.draft);
const { sent, typed } = JSON.parse(sessionStorage.getItem(review.dataset.draft)) ?? { typed: {} };

function keep(action = "") {
  for (const box of boxes) typed[nameOf(box)] = box.type === "checkbox" ? box.checked : box.value;
  sessionStorage.setItem(review.dataset.draft, JSON.stringify({ sent: action, typed }));
}

if (sent && document.querySelector(".alert-success")) {
  for (const name of Object.keys(typed)) if (name.startsWith(`${sent}-`)) delete typed[name];
}
for (const box of boxes.filter((each) => typed[nameOf(each)])) {
  if (box.type === "checkbox") box.checked = true;
  else box.value ||= typed[nameOf(box)];
  box.closest("details")?.setAttribute("open", "");
}
keep();
review.addEventListener("input", () => keep());
review.addEventListener("submit", (event) => keep(event.target.elements.action?.value));
