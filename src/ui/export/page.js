"use strict";
/**
 * @typedef {{ columns: number, rows: number[] }} Picture
 * @typedef {{ text: string, strong: boolean }} Prose
 * @typedef {{ whole: number, parts: number[], arrival: boolean, place: string }} Frame
 * @typedef {{ label: string, unit: string, frames: Frame[] }} View
 */
/** @param {string} id */
const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));
const slider = /** @type {HTMLInputElement} */ (byId("slider"));
/**
 * Frames name their parts by number, and pictures their rows.
 * @type {{
 *   cell: { width: number, height: number }, rows: { drawing: string, text: string }[],
 *   parts: (Picture | Prose)[], views: View[], opening: number
 * }}
 */
const { cell, rows, parts, views, opening } = JSON.parse(byId("data").textContent ?? "");
let view = views[opening];
/**
 * The frame reached in each unit, so that views which count steps stay together.
 * @type {Map<string, number>}
 */
const reached = new Map();
const now = () => reached.get(view.unit) ?? 0;
const last = () => view.frames.length - 1;
/** @type {number | undefined} */
let timer;

/** @param {Picture} picture */
function svg(picture) {
  const drawn = picture.rows.map((row, y) => `<g transform="translate(0 ${y * cell.height})">${rows[row].drawing}</g>`);
  const box = `0 0 ${picture.columns * cell.width} ${picture.rows.length * cell.height}`;
  return `<svg viewBox="${box}" style="--columns: ${picture.columns}">${drawn.join("")}</svg>`;
}

/** @param {Picture | Prose} part */
function element(part) {
  if ("rows" in part) {
    const scroller = document.createElement("div");
    scroller.innerHTML = svg(part);
    return scroller;
  }
  const paragraph = document.createElement("p");
  paragraph.textContent = part.text;
  paragraph.style.fontWeight = part.strong ? "bold" : "normal";
  return paragraph;
}

/** @param {number} place */
function show(place) {
  reached.set(view.unit, Math.max(0, Math.min(place, last())));
  const frame = view.frames[now()];
  const whole = /** @type {Picture} */ (parts[frame.whole]);
  byId("screen").innerHTML = svg(whole);
  byId("stack").replaceChildren(...frame.parts.map((part) => element(parts[part])));
  byId("text").textContent = whole.rows.map((row) => rows[row].text).join("\n");
  slider.max = String(last());
  slider.valueAsNumber = now();
  byId("place").textContent = frame.place;
  tabs.forEach((tab, place) => tab.setAttribute("aria-pressed", String(views[place] === view)));
}

function pause() {
  clearInterval(timer);
  timer = undefined;
  byId("play").textContent = "Play";
}

/** @param {number} place */
function go(place) {
  pause();
  show(place);
}

/** @param {View} other */
function changeTo(other) {
  view = other;
  go(now());
}

function togglePlay() {
  if (timer !== undefined) {
    pause();
    return;
  }
  show(now() === last() ? 0 : now() + 1);
  byId("play").textContent = "Pause";
  timer = setInterval(() => (now() < last() ? show(now() + 1) : pause()), 1200);
}

function nextCustomer() {
  const place = view.frames.findIndex((frame, place) => frame.arrival && place > now());
  go(place < 0 ? last() : place);
}

/** @type {[string[], () => void][]} */
const moves = [
  [["ArrowRight", "PageDown", "l"], () => go(now() + 1)],
  [["ArrowLeft", "PageUp", "h"], () => go(now() - 1)],
  [["ArrowDown", "j"], nextCustomer],
  [["ArrowUp", "k"], () => go(view.frames.findLastIndex((frame, place) => frame.arrival && place < now()))],
  [["Home"], () => go(0)],
  [["End"], () => go(last())],
  [[" "], togglePlay],
];

const tabs = (views.length > 1 ? views : []).map((other, place) => {
  const tab = document.createElement("button");
  tab.textContent = `${place + 1} ${other.label}`;
  tab.addEventListener("click", () => changeTo(other));
  moves.push([[String(place + 1)], () => changeTo(other)]);
  return tab;
});
byId("tabs").append(...tabs);

addEventListener("keydown", (event) => {
  const move = moves.find(([keys]) => keys.includes(event.key));
  if (move && !event.altKey && !event.ctrlKey && !event.metaKey) {
    event.preventDefault();
    move[1]();
  }
});
byId("back").addEventListener("click", () => go(now() - 1));
byId("on").addEventListener("click", () => go(now() + 1));
byId("play").addEventListener("click", togglePlay);
slider.addEventListener("input", () => go(slider.valueAsNumber));
show(0);
