"use strict";
// Shows the program's frames, and hands it the user's keys, touches and files.
/* global host, loadProgram, unpack */

const program = wasm_bindgen;
/** A cell's size in a frame's picture. */
const CELL = { width: 10, height: 20 };
/** The screens that A− and A+ choose from. The first is a projector's. */
const SIZES = [[80, 24], [100, 30], [120, 36], [160, 48]];
/** In milliseconds: between frames that only show progress, and before the address follows a key. */
const PROGRESS_DELAY = 80;
const ADDRESS_DELAY = 300;
/** A file larger than the program's own limit is cut just past it, and refused there. */
const MOST_FILE_BYTES = 64 * 1024 * 1024 + 1;
/** How far the wheel turns for one press of an arrow, in pixels. */
const WHEEL_NOTCH = 80;

/** @param {string} id */
const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));
const picker = /** @type {HTMLInputElement} */ (byId("picker"));
const line = /** @type {HTMLInputElement} */ (byId("line"));
const isDark = matchMedia("(prefers-color-scheme: dark)");
const isSmall = matchMedia("(max-width: 640px), (max-height: 440px)");
const isTouched = matchMedia("(pointer: coarse)");

let doWork = async () => {};
let isRunning = false;
let isWorking = false;
let isFrameDue = false;
let drawnAt = 0;
let size = 0;
/** @type {number | undefined} */
let tickTimer;
/** @type {number | undefined} */
let addressTimer;
let hasToldOfLargeFile = false;
let hasToldOfStorage = false;

/** @param {string} text */
function tell(text) {
  byId("message-text").textContent = text;
  byId("message").hidden = false;
}

/** @param {unknown} error */
function halt(error) {
  if (isRunning) {
    tell(`The program has stopped, perhaps because it ran out of memory. Reload the page to go on from its address. (${error})`);
  }
  isRunning = false;
}

/**
 * Gives `shown` the children of `wanted`. Those that it has already stay, with their layout,
 * scrolling and selection.
 * @param {Node} shown
 * @param {Node} wanted
 */
function update(shown, wanted) {
  const [olds, news] = [[...shown.childNodes], [...wanted.childNodes]];
  news.forEach((node, place) => {
    const old = olds[place];
    if (!old) shown.appendChild(node);
    else if (old.isEqualNode(node)) return;
    else if (old.cloneNode().isEqualNode(node.cloneNode())) update(old, node);
    else old.replaceWith(node);
  });
  for (const old of olds.slice(news.length)) old.remove();
}

/**
 * @param {string} id
 * @param {string} html The program has escaped all text in it.
 */
function setPart(id, html) {
  const template = document.createElement("template");
  template.innerHTML = html;
  update(byId(id), template.content);
}

/**
 * @param {string} id
 * @param {string} text
 */
function setText(id, text) {
  if (byId(id).textContent !== text) byId(id).textContent = text;
}

/** The cells are as large as they can be, and the longer side gets more of them. */
function look() {
  const stacked = isSmall.matches;
  const touch = stacked || isTouched.matches;
  document.body.classList.toggle("stacked", stacked);
  document.body.classList.toggle("touch", touch);
  const { clientWidth, clientHeight } = byId("screen");
  const [across, down] = [clientWidth / CELL.width, clientHeight / CELL.height];
  const scale = Math.min(across / SIZES[size][0], down / SIZES[size][1]);
  const cells = (/** @type {number} */ room) => Math.min(1000, Math.round(room / scale)) || 0;
  return { columns: cells(across), rows: cells(down), dark: isDark.matches, stacked, touch };
}

function draw() {
  isFrameDue = false;
  if (!isRunning) return;
  drawnAt = performance.now();
  const { frame, message } = JSON.parse(program.draw(JSON.stringify(look())));
  if (message) tell(message);
  if (!frame) return;
  document.documentElement.style.setProperty("--paper", frame.paper);
  document.documentElement.style.setProperty("--ink", frame.ink);
  if (document.title !== frame.title) {
    document.title = frame.title;
    scrollTo(0, 0);
  }
  setPart("screen", frame.screen);
  for (const part of ["tabs", "hints", "pad", "keys"]) setPart(part, frame.controls[part]);
  for (const part of ["title", "place", "said"]) setText(part, frame[part]);
  byId("form").hidden = !frame.takes_text;
  byId("homework").hidden = !frame.is_own_course;
  byId("hand-in").hidden = !frame.has_answers;
  if (host.hasUnstoredAnswers() && !hasToldOfStorage) {
    hasToldOfStorage = true;
    tell("This browser stores nothing, so download your answers before you close or reload the page.");
  }
  scheduleTick(frame.delay);
}

/** @param {number | null} delay */
function scheduleTick(delay) {
  if (delay === null) {
    clearTimeout(tickTimer);
    tickTimer = undefined;
    return;
  }
  tickTimer ??= setTimeout(() => {
    tickTimer = undefined;
    send("tick");
  }, delay);
}

function drawSoon() {
  if (!isFrameDue) requestAnimationFrame(draw);
  isFrameDue = true;
}

/** Another scenario or lesson gets an entry of its own in the history, so that Back returns. */
function writeAddress() {
  clearTimeout(addressTimer);
  addressTimer = undefined;
  const found = isRunning && JSON.parse(program.address());
  if (!found) return;
  const [address, isWhole] = found;
  if (!isWhole && !hasToldOfLargeFile) {
    hasToldOfLargeFile = true;
    tell("This file is too large for a link. After a reload you will have to open it again.");
  }
  const subject = (/** @type {string} */ text) => text.split(/\+--(?!lesson)|&/)[0];
  const old = location.hash.slice(1);
  if (old === address && history.state === "written") return;
  const isElsewhere = history.state === "written" && subject(old) !== subject(address);
  history[isElsewhere ? "pushState" : "replaceState"]("written", "", `#${address}`);
}

function changed() {
  drawSoon();
  addressTimer ??= setTimeout(writeAddress, ADDRESS_DELAY);
}

/** Work that is already under way takes up new jobs at its next turn. */
function work() {
  changed();
  if (isWorking) return;
  isWorking = true;
  doWork().catch(halt).finally(() => (isWorking = false));
}

/**
 * Returns whether it meant anything.
 * @param {string | object} event As `Event` in src/ui/browser/mod.rs has it.
 */
function send(event) {
  const isHandled = isRunning && program.handle(JSON.stringify(event));
  if (isHandled) work();
  return isHandled;
}

/** @param {() => void} open */
function reopen(open) {
  if (!isRunning) return;
  byId("message").hidden = true;
  hasToldOfLargeFile = false;
  open();
  work();
}

/** @param {FileList | null | undefined} picked */
async function openFiles(picked) {
  const files = [...(picked ?? [])];
  try {
    const contents = await Promise.all(files.map((file) => file.slice(0, MOST_FILE_BYTES).arrayBuffer()));
    files.forEach((file, place) => program.add_file(file.name, new Uint8Array(contents[place])));
  } catch {
    tell("That cannot be read. Choose a .toml file, or a course's files together, and not their folder.");
    return;
  }
  picker.value = "";
  reopen(program.open_files);
}

/** @param {KeyboardEvent} event */
function onKey(event) {
  const focused = document.activeElement;
  const isInControl = focused !== document.body && ["Enter", " ", "Tab"].includes(event.key);
  // The program has its own use for Tab, so F2 leads to the buttons and back.
  if (event.key === "F2") return focused === document.body ? byId("open").focus() : /** @type {HTMLElement} */ (focused).blur();
  if (focused === line || isInControl) return;
  if (event.key === "Escape" && !byId("message").hidden) {
    byId("message").hidden = true;
    return;
  }
  // Ctrl with Alt is how Windows reports AltGr, which types characters.
  const isShortcut = event.metaKey || event.ctrlKey !== event.altKey;
  if (isShortcut) {
    if (event.key === "s" && !event.altKey && send("save")) event.preventDefault();
    return;
  }
  if (send({ key: [event.key, event.shiftKey] })) event.preventDefault();
}

/**
 * The topmost thing under the pointer that the program can be told of.
 * @param {MouseEvent} event
 */
function targetOf(event) {
  const hit = /** @type {Element} */ (event.target);
  const stack = hit.closest("svg") ? document.elementsFromPoint(event.clientX, event.clientY) : [hit];
  return stack.find((element) => element.hasAttribute("data-target"));
}

/**
 * @param {MouseEvent} event
 * @param {DOMRect} box
 */
const shareAcross = (event, box) => Math.max(0, (event.clientX - box.left) / box.width);

/**
 * @param {MouseEvent} event
 * @param {Element} target
 */
function click(event, target) {
  send({ click: [Number(target.getAttribute("data-target")), shareAcross(event, target.getBoundingClientRect())] });
}

function listenToThePointer() {
  /** @type {DOMRect | undefined} */
  let timeline;
  let wheel = 0;
  addEventListener("click", (event) => {
    const target = targetOf(event);
    const isSelecting = target?.closest("svg") && !getSelection()?.isCollapsed;
    if (target && !target.matches(".timeline") && !isSelecting) click(event, target);
    // After a click on a button, Enter and Space belong to the program again.
    if (event.detail > 0 && event.target instanceof HTMLButtonElement) event.target.blur();
  });
  addEventListener("pointerdown", (event) => {
    const target = targetOf(event);
    if (!target?.matches(".timeline")) return;
    event.preventDefault();
    timeline = target.getBoundingClientRect();
    click(event, target);
  });
  addEventListener("pointermove", (event) => {
    if (event.buttons === 0) timeline = undefined;
    if (timeline) send({ drag: shareAcross(event, timeline) });
  });
  addEventListener("pointerup", () => (timeline = undefined));
  byId("screen").addEventListener("wheel", (event) => {
    if (isSmall.matches || event.ctrlKey) return;
    wheel += event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? event.deltaY : Math.sign(event.deltaY) * WHEEL_NOTCH;
    if (Math.abs(wheel) < WHEEL_NOTCH) return;
    send({ scroll: wheel > 0 });
    wheel = 0;
  }, { passive: true });
}

/** @param {number} change */
function resize(change) {
  size = Math.max(0, Math.min(size + change, SIZES.length - 1));
  drawSoon();
}

function askForTheStudent() {
  const name = prompt("Your name or student number, as your lecturer asked for it:");
  if (name !== null) reopen(() => program.start_homework(name));
}

function listenToTheButtons() {
  const actions = {
    open: () => picker.click(),
    homework: askForTheStudent,
    "hand-in": () => send("handin"),
    smaller: () => resize(1),
    larger: () => resize(-1),
    full: () => (document.fullscreenElement ? document.exitFullscreen() : document.documentElement.requestFullscreen()),
    dismiss: () => (byId("message").hidden = true),
  };
  for (const [id, action] of Object.entries(actions)) byId(id).addEventListener("click", action);
  picker.addEventListener("change", () => openFiles(picker.files));
  byId("form").addEventListener("submit", (event) => {
    event.preventDefault();
    send({ line: line.value });
    line.value = "";
    line.blur();
  });
}

function listenToTheWindow() {
  addEventListener("keydown", onKey);
  addEventListener("paste", (event) => event.target === line || send({ paste: event.clipboardData?.getData("text") ?? "" }));
  addEventListener("dragover", (event) => event.preventDefault());
  addEventListener("drop", (event) => {
    event.preventDefault();
    openFiles(event.dataTransfer?.files);
  });
  addEventListener("hashchange", () => reopen(() => program.follow(location.hash.slice(1))));
  addEventListener("pagehide", () => send("hide"));
  document.addEventListener("visibilitychange", () => send("hide"));
  addEventListener("beforeunload", (event) => host.hasUnstoredAnswers() && event.preventDefault());
  addEventListener("error", (event) => event.error instanceof WebAssembly.RuntimeError && halt(event.error));
  new ResizeObserver(drawSoon).observe(byId("screen"));
  for (const query of [isDark, isSmall, isTouched]) query.addEventListener("change", drawSoon);
}

async function start() {
  /** @type {{ home: string, files: Record<string, string>, program: string }} */
  const data = JSON.parse(byId("data").textContent ?? "");
  doWork = await loadProgram(await unpack(data.program));
  for (const [name, packed] of Object.entries(data.files)) program.add_file(name, await unpack(packed));
  program.start(data.home);
  host.settled = changed;
  host.paused = () => {
    if (performance.now() > drawnAt + PROGRESS_DELAY) drawSoon();
  };
  isRunning = true;
  listenToThePointer();
  listenToTheButtons();
  listenToTheWindow();
  reopen(() => program.follow(location.hash.slice(1)));
}

start().catch((error) => tell(`This browser cannot run the page. Try a current Chrome, Edge, Firefox or Safari. (${error})`));
