// Each chart shows at once as SVG. When plotly has loaded, it draws the same figure in that place.
(() => {
  async function takeOver(chart) {
    const { data, layout } = JSON.parse(chart.querySelector("script[type='application/json']").textContent);
    const plot = chart.querySelector(".chart-plot");
    await Plotly.newPlot(plot, data, layout, { displayModeBar: false, showSendToCloud: false });
    chart.classList.add("chart-live");
    const linkOf = (event) => event.points[0].customdata;
    plot.on("plotly_click", (event) => linkOf(event) && location.assign(linkOf(event)));
    plot.on("plotly_hover", (event) => plot.classList.toggle("chart-on-link", Boolean(linkOf(event))));
    plot.on("plotly_unhover", () => plot.classList.remove("chart-on-link"));
    // This also sizes a chart that was in a closed fold.
    new ResizeObserver(() => plot.offsetWidth && Plotly.Plots.resize(plot)).observe(plot);
  }

  const takeOverAll = () => document.querySelectorAll(".chart").forEach(takeOver);
  if (window.Plotly) takeOverAll();
  else document.getElementById("plotly-script").addEventListener("load", takeOverAll);
})();
