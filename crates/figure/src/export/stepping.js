// The player of an exported lesson. Each step is a template: its panels, then its narration.
const steps = [...document.querySelectorAll("template")];
const byId = (/** @type {string} */ id) => /** @type {HTMLElement} */ (document.getElementById(id));
const slider = Object.assign(document.createElement("input"), { type: "range", max: `${steps.length - 1}`, ariaLabel: "Step" });
byId("count").before(slider);
let current = 0;

/** @param {number} wanted */
function show(wanted) {
  current = Math.max(0, Math.min(wanted, steps.length - 1));
  const [panels, narration] = document.importNode(steps[current].content, true).children;
  byId("panels").replaceChildren(panels);
  byId("narration").replaceChildren(...narration.childNodes);
  byId("count").textContent = `Step ${current} of ${steps.length - 1}`;
  slider.value = `${current}`;
  [...byId("method").children].forEach((line, at) => line.classList.toggle("step", `${at}` === steps[current].dataset.line));
  for (const focus of panels.querySelectorAll(".focus")) focus.scrollIntoView({ block: "nearest", inline: "nearest" });
}

byId("previous").addEventListener("click", () => show(current - 1));
byId("next").addEventListener("click", () => show(current + 1));
slider.addEventListener("input", () => show(slider.valueAsNumber));
addEventListener("keydown", (event) => {
  const [back, on] = [current - 1, current + 1];
  const wanted = { ArrowLeft: back, PageUp: back, ArrowRight: on, PageDown: on, Home: 0, End: steps.length }[event.key];
  if (wanted === undefined || event.altKey) return;
  event.preventDefault();
  show(wanted);
});
show(0);
