// Pointing at a chart reads off each line. The page is whole without this script.
for (const plot of document.querySelectorAll(".plot")) {
  const lines = JSON.parse(plot.dataset.readings);
  const labels = plot.querySelectorAll(".end");
  const box = plot.querySelector(".reading");

  function read(event) {
    const { left, width } = plot.getBoundingClientRect();
    const at = (event.clientX - left) / width;
    const rows = lines.flatMap((points, n) => {
      const [x, date, value] = points.reduce((a, b) => (Math.abs(b[0] - at) < Math.abs(a[0] - at) ? b : a));
      if (Math.abs(x - at) > 0.02) return [];
      const row = document.createElement("div");
      row.style.color = labels[n].style.color;
      row.textContent = `${value.toFixed(2).replace("-", "−")} in ${date}: ${labels[n].lastChild.textContent}`;
      return [row];
    });
    box.replaceChildren(...rows);
    box.hidden = !rows.length;
    box.style.left = `${Math.max(0, Math.min(at * width + 12, width - box.offsetWidth))}px`;
  }
  plot.addEventListener("pointermove", read);
  plot.addEventListener("pointerdown", read);
  plot.addEventListener("mouseleave", () => (box.hidden = true));
}

const unfold = document.querySelector("#models button");
unfold.hidden = false;
unfold.addEventListener("click", () => document.querySelectorAll("details").forEach((part) => (part.open = true)));
