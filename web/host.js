"use strict";
// What the program asks of the browser: storage, downloads, and turns on its one thread.
/* exported host, loadProgram, unpack */

/** A page may share its site with others, so all its keys start with this. */
const STORAGE_PREFIX = "starmatch/";
/** How long work may run before the keys and the screen get a turn, in milliseconds. */
const TURN = 8;
/** @type {any} */
const Wasm = WebAssembly;
/** Without JavaScript Promise Integration, work runs to its end. */
const canPause = "Suspending" in Wasm;

/**
 * The entries that the browser refused to store.
 * @type {Map<string, string>}
 */
const unstored = new Map();
let turnEnds = 0;

const host = {
  /** @param {string} prefix */
  stored(prefix) {
    const entries = new Map();
    try {
      for (const key of Object.keys(localStorage)) {
        if (key.startsWith(STORAGE_PREFIX + prefix)) entries.set(key.slice(STORAGE_PREFIX.length), localStorage.getItem(key));
      }
    } catch {
      // Storage is denied, so all that there is has been kept in `unstored`.
    }
    for (const [key, value] of unstored) {
      if (key.startsWith(prefix)) entries.set(key, value);
    }
    return JSON.stringify([...entries]);
  },

  /**
   * @param {string} key
   * @param {string} value
   */
  store(key, value) {
    try {
      localStorage.setItem(STORAGE_PREFIX + key, value);
      unstored.delete(key);
      return true;
    } catch {
      unstored.set(key, value);
      return false;
    }
  },

  /** @param {string} key */
  forget(key) {
    unstored.delete(key);
    try {
      localStorage.removeItem(STORAGE_PREFIX + key);
    } catch {
      // It was never stored.
    }
  },

  hasUnstoredAnswers: () => [...unstored.keys()].some((key) => key.startsWith("answers/")),

  /**
   * @param {string} name
   * @param {Uint8Array} content
   */
  download(name, content) {
    const link = document.createElement("a");
    link.href = URL.createObjectURL(new Blob([content.slice()], { type: "application/octet-stream" }));
    link.download = name;
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  },

  isTurnOver: () => canPause && performance.now() > turnEnds,
  /** `loadProgram` puts `nextTurn` in its place. */
  pause() {},
  /** The page sets these two, to hear of progress and of a finished job. */
  paused() {},
  settled() {},
};

const turns = new MessageChannel();

/** Unlike a timer, a message is not held back in a hidden tab. */
function nextTurn() {
  host.paused();
  return new Promise((resume) => {
    turns.port1.onmessage = () => {
      turnEnds = performance.now() + TURN;
      resume(undefined);
    };
    turns.port2.postMessage(null);
  });
}

/** @param {string} packed Base64 of zlib. */
async function unpack(packed) {
  const text = atob(packed);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

/**
 * Starts the program, and returns the function that does its waiting work.
 * @param {Uint8Array} bytes
 * @returns {Promise<() => Promise<void>>}
 */
async function loadProgram(bytes) {
  // wasm-bindgen has no way to make an import suspend only where the browser can, so it is
  // swapped on its way in.
  const instantiate = Wasm.instantiate;
  Wasm.instantiate = (/** @type {unknown} */ module, /** @type {Record<string, Record<string, unknown>>} */ imports) => {
    Wasm.instantiate = instantiate;
    for (const functions of Object.values(imports)) {
      const name = Object.keys(functions).find((name) => name.startsWith("__wbg_pause_"));
      if (name && canPause) functions[name] = new Wasm.Suspending(nextTurn);
    }
    return instantiate(module, imports);
  };
  const exported = await wasm_bindgen({ module_or_path: bytes });
  const work = canPause ? Wasm.promising(exported.work) : exported.work;
  return async () => {
    turnEnds = performance.now() + TURN;
    await work();
  };
}
