// Sends the example on the API's documentation page and shows the answer.
const form = document.getElementById("try");
const outcome = document.getElementById("outcome");

for (const part of form.querySelectorAll("[data-needs-script]")) part.hidden = false;

form.addEventListener("submit", async (event) => {
  event.preventDefault();
  outcome.textContent = "Sending…";
  try {
    const response = await fetch(form.action, {
      method: "POST",
      headers: { "Content-Type": "application/json" },
      body: form.elements.application.value,
    });
    const answer = await response.json();
    form.elements.answer.value = JSON.stringify(answer, null, 2);
    outcome.textContent = `HTTP ${response.status}. ${answer.summary ?? "See the errors in the answer."}`;
  } catch {
    outcome.textContent = "The site did not answer. Try again.";
  }
});
