// Values under the pointer, and saving a picture. The page is whole without this script.
"use strict";

const tooltip = document.createElement("div");
tooltip.id = "tooltip";
tooltip.hidden = true;
document.body.append(tooltip);
document.body.classList.add("scripted");

function hideValues() {
  tooltip.hidden = true;
  document.querySelector(".nearest")?.removeAttribute("class");
}

function nearestPoint(svg, event) {
  const pointer = new DOMPoint(event.clientX, event.clientY).matrixTransform(svg.getScreenCTM().inverse());
  let nearest = null;
  let least = 90;
  for (const point of svg.querySelectorAll(".values circle")) {
    const distance = Math.hypot(point.cx.baseVal.value - pointer.x, point.cy.baseVal.value - pointer.y);
    if (distance < least) {
      nearest = point;
      least = distance;
    }
  }
  return nearest;
}

function showValues(svg, event) {
  hideValues();
  const point = nearestPoint(svg, event);
  if (!point) {
    return;
  }
  point.classList.add("nearest");
  tooltip.textContent = point.textContent;
  tooltip.hidden = false;
  const left = Math.min(event.clientX + 14, window.innerWidth - tooltip.offsetWidth - 20);
  const above = event.clientY - tooltip.offsetHeight - 10;
  tooltip.style.left = `${Math.max(left, 0)}px`;
  tooltip.style.top = `${above < 0 ? event.clientY + 20 : above}px`;
}

function save(svg) {
  const picture = svg.cloneNode(true);
  picture.querySelector(".values").remove();
  const text = new XMLSerializer().serializeToString(picture);
  const link = document.createElement("a");
  link.download = `${svg.getAttribute("aria-label").toLowerCase().replace(/[^a-z0-9]+/g, "-")}.svg`;
  link.href = URL.createObjectURL(new Blob([text], { type: "image/svg+xml" }));
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}

for (const svg of document.querySelectorAll("figure > :not(.narrow) > svg")) {
  svg.addEventListener("mousemove", (event) => showValues(svg, event));
  svg.addEventListener("mouseleave", hideValues);
  const button = document.createElement("button");
  button.textContent = "Save SVG";
  button.addEventListener("click", () => save(svg));
  svg.after(button);
}
