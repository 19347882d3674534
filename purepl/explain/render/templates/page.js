"use strict";
// Shows one of the steps that Python computed. There is no logic here, only display.
const $ = (id) => document.getElementById(id);
const steps = JSON.parse($("steps").textContent);
const pictures = document.querySelectorAll("template.picture");
const clauses = document.querySelectorAll("#clauses li[data-number]");
const STATES = { s: "✓", u: "unit", f: "✗ false", o: "" };
const VALUES = { t: "true", f: "false", o: "" };
let current = 0;
let shownPicture;

function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

// Scroll a panel, and never the page, until a part of it can be seen.
function reveal(panel, part) {
  if (!part) return;
  const outer = panel.getBoundingClientRect();
  const inner = part.getBoundingClientRect();
  if (inner.top < outer.top || inner.bottom > outer.bottom - 12) {
    panel.scrollTop += (inner.top + inner.bottom - outer.top - outer.bottom) / 2;
  }
  if (inner.left < outer.left || inner.right > outer.right - 12) {
    panel.scrollLeft += (inner.left + inner.right - outer.left - outer.right) / 2;
  }
}

function showClauses(step) {
  const marks = step.marks.split(" ");
  clauses.forEach((clause, index) => {
    const [state, ...letters] = marks[index];
    clause.hidden = !state;
    clause.dataset.state = state ?? "";
    clause.classList.toggle("focus", Number(clause.dataset.number) === step.clause);
    clause.lastElementChild.textContent = STATES[state] ?? "";
    clause.querySelectorAll("b").forEach((literal, position) => {
      const letter = letters[position] ?? "o";
      literal.className = VALUES[letter.toLowerCase()] + (letter in VALUES ? "" : " watched");
      literal.title = literal.className.trim();
    });
  });
  reveal($("clauses"), document.querySelector("#clauses .focus"));
}

function showTrail(step) {
  const entry = ([name, rule, clause]) =>
    element("span", `entry ${rule}`, name, element("small", "", clause ? `clause ${clause}` : rule));
  const levels = step.trail.map(([level, entries]) =>
    element("div", "level", element("h3", "", `level ${level}`), ...entries.map(entry)));
  $("trail").replaceChildren(...(levels.length ? levels : [element("span", "empty", "Nothing is assigned.")]));
  $("trail").scrollTop = $("trail").scrollHeight;
}

function showTables(step) {
  const row = (tag, cells) => element("tr", "", ...cells.map((cell) => element(tag, "", cell)));
  $("tables").replaceChildren(...step.tables.map(([caption, header, rows]) =>
    element("table", "", element("caption", "", caption), row("th", header), ...rows.map((cells) => row("td", cells)))));
}

function showPicture(step) {
  const panel = $("picture");
  const source = pictures[step.picture];
  if (step.picture !== shownPicture) panel.replaceChildren(...(source ? [source.content.cloneNode(true)] : []));
  shownPicture = step.picture;
  panel.hidden = $("zoom").hidden = !source;
  $("caption").textContent = source ? source.dataset.caption : step.tables.length ? "" : "There is nothing to draw yet.";
  const svg = panel.querySelector("svg");
  const { width, height } = svg?.viewBox.baseVal ?? {};
  $("views").classList.toggle("beside", height > width && step.tables.length > 0);
  if (!source) return;
  for (const part of panel.querySelectorAll("[data-box]")) {
    const box = Number(part.dataset.box) + 1;
    part.classList.toggle("later", step.revealed !== null && box > step.revealed);
    part.classList.toggle("current", box === step.revealed);
  }
  // As large as the panel allows, but never too small to read unless the reader asks for the whole.
  const unit = parseFloat(getComputedStyle(document.documentElement).fontSize) / 14;
  const tallest = parseFloat(getComputedStyle(panel).maxHeight) || panel.offsetHeight;
  const fit = Math.min((panel.offsetWidth - 2) / width, (tallest - 2) / height, 1.35 * unit);
  const readable = (step.revealed === null ? 0.6 : 0.85) * unit;
  const scale = $("zoom").ariaPressed === "true" ? fit : Math.max(fit, readable);
  svg.style.width = `${width * scale}px`;
  svg.style.height = `${height * scale}px`;
  reveal(panel, panel.querySelector(".box.current") ?? [...panel.querySelectorAll(".box")].pop());
}

const nextConflict = () => steps.findIndex((step, index) => step.conflict && index > current);
const previousConflict = () => steps.findLastIndex((step, index) => step.conflict && index < current);

function show(index) {
  if (index < 0 || index >= steps.length) return;
  current = index;
  const step = steps[index];
  $("move").textContent = step.move;
  $("why").textContent = step.why;
  $("story").classList.toggle("conflict", step.conflict);
  $("slider").value = index + 1;
  $("count").textContent = `step ${index + 1} of ${steps.length}`;
  $("first").ariaDisabled = $("back").ariaDisabled = index === 0;
  $("last").ariaDisabled = $("next").ariaDisabled = index === steps.length - 1;
  $("conflict").ariaDisabled = nextConflict() < 0;
  showClauses(step);
  showTrail(step);
  showTables(step);
  showPicture(step);
}

const targets = {
  first: () => 0,
  back: () => current - 1,
  next: () => current + 1,
  last: () => steps.length - 1,
  conflict: nextConflict,
};
const keys = {
  Home: targets.first,
  ArrowLeft: targets.back,
  PageUp: targets.back,
  ArrowRight: targets.next,
  PageDown: targets.next,
  End: targets.last,
  c: nextConflict,
  C: previousConflict,
};
for (const [id, target] of Object.entries(targets)) $(id).onclick = () => show(target());
$("slider").oninput = () => show($("slider").value - 1);
$("zoom").onclick = () => {
  $("zoom").ariaPressed = $("zoom").ariaPressed !== "true";
  show(current);
};
$("theme").onclick = () => {
  const style = document.documentElement.style;
  const dark = style.colorScheme ? style.colorScheme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  style.colorScheme = dark ? "light" : "dark";
};
addEventListener("keydown", (event) => {
  if (!(event.key in keys) || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  show(keys[event.key]());
});
addEventListener("resize", () => showPicture(steps[current]));
show(0);
