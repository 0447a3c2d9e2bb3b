// Most assumptions are the same on every worksheet, so one button ticks them. Checks and slips get no such shortcut.
const button = document.getElementById("tick-assumptions");
const assumptions = document.querySelectorAll("input[data-kind=assumption]");
if (button && assumptions.length > 1) {
  button.hidden = false;
  button.addEventListener("click", () => assumptions.forEach((box) => (box.checked = true)));
}
