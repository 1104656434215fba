"use strict";
const byId = (id) => document.getElementById(id);
const { unit, first, rowHeight, rows, frames, stops } = JSON.parse(byId("data").textContent);
let now = 0;
let timer = null;

function show(frame) {
  now = Math.max(0, Math.min(frame, frames.length - 1));
  const drawn = frames[now].map((row, y) => `<g transform="translate(0 ${y * rowHeight})">${rows[row][0]}</g>`);
  byId("screen").innerHTML = drawn.join("");
  byId("text").textContent = frames[now].map((row) => rows[row][1]).join("\n");
  byId("slider").value = now;
  byId("place").textContent = `${unit} ${first + now}`;
}

function pause() {
  clearInterval(timer);
  timer = null;
  byId("play").textContent = "Play";
}

function go(frame) {
  pause();
  show(frame);
}

function togglePlay() {
  if (timer !== null) {
    pause();
    return;
  }
  show(now === frames.length - 1 ? 0 : now + 1);
  byId("play").textContent = "Pause";
  timer = setInterval(() => (now < frames.length - 1 ? show(now + 1) : pause()), 1200);
}

const moves = [
  [["ArrowRight", "PageDown", "l"], () => go(now + 1)],
  [["ArrowLeft", "PageUp", "h"], () => go(now - 1)],
  [["ArrowDown", "j"], () => go(stops.find((stop) => stop > now) ?? frames.length)],
  [["ArrowUp", "k"], () => go(stops.findLast((stop) => stop < now) ?? 0)],
  [["Home"], () => go(0)],
  [["End"], () => go(frames.length)],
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
byId("slider").addEventListener("input", (event) => go(Number(event.target.value)));
show(0);
