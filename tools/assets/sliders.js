// Draw each slider figure from the description inside it. The stylesheet then hides its still picture.
for (const holder of document.querySelectorAll(".slider-figure")) {
  const { data, layout } = JSON.parse(holder.querySelector("script").textContent);
  if (holder.closest(".reveal")) layout.font = { ...layout.font, size: 18 };
  holder.classList.add("live");
  Plotly.newPlot(holder, data, layout, { responsive: true, displayModeBar: false });
}
