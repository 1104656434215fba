"use strict";
/** @param {string} id */
const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));
const slider = /** @type {HTMLInputElement} */ (byId("slider"));
/**
 * A row is its drawing and its text, and a frame lists its rows. Customers arrive at the stops.
 * @type {{ unit: string, first: number, rowHeight: number, rows: [string, string][], frames: number[][], stops: number[] }}
 */
const { unit, first, rowHeight, rows, frames: film, stops } = JSON.parse(byId("data").textContent ?? "");
let now = 0;
/** @type {number | undefined} */
let timer;

/** @param {number} frame */
function show(frame) {
  now = Math.max(0, Math.min(frame, film.length - 1));
  const drawn = film[now].map((row, y) => `<g transform="translate(0 ${y * rowHeight})">${rows[row][0]}</g>`);
  byId("screen").innerHTML = drawn.join("");
  byId("text").textContent = film[now].map((row) => rows[row][1]).join("\n");
  slider.valueAsNumber = now;
  byId("place").textContent = `${unit} ${first + now}`;
}

function pause() {
  clearInterval(timer);
  timer = undefined;
  byId("play").textContent = "Play";
}

/** @param {number} frame */
function go(frame) {
  pause();
  show(frame);
}

function togglePlay() {
  if (timer !== undefined) {
    pause();
    return;
  }
  show(now === film.length - 1 ? 0 : now + 1);
  byId("play").textContent = "Pause";
  timer = setInterval(() => (now < film.length - 1 ? show(now + 1) : pause()), 1200);
}

/** @type {[string[], () => void][]} */
const moves = [
  [["ArrowRight", "PageDown", "l"], () => go(now + 1)],
  [["ArrowLeft", "PageUp", "h"], () => go(now - 1)],
  [["ArrowDown", "j"], () => go(stops.find((stop) => stop > now) ?? film.length)],
  [["ArrowUp", "k"], () => go(stops.findLast((stop) => stop < now) ?? 0)],
  [["Home"], () => go(0)],
  [["End"], () => go(film.length)],
  [[" "], togglePlay],
];

addEventListener("keydown", (event) => {
  const move = moves.find(([keys]) => keys.includes(event.key));
  if (move && !event.altKey && !event.ctrlKey && !event.metaKey) {
    event.preventDefault();
    move[1]();
  }
});
byId("back").addEventListener("click", () => go(now - 1));
byId("on").addEventListener("click", () => go(now + 1));
byId("play").addEventListener("click", togglePlay);
slider.addEventListener("input", () => go(slider.valueAsNumber));
show(0);
