// Draws each chart from the figure that the server put beside it.
for (const chart of document.querySelectorAll(".chart")) {
  const { data, layout } = JSON.parse(chart.querySelector("script[type='application/json']").textContent);
  Plotly.newPlot(chart.querySelector(".chart-plot"), data, layout, {
    responsive: true,
    displayModeBar: false,
    showSendToCloud: false,
  });
}
