// Uses the page as a student would. PAGES is a folder with course.html, built with no argument,
// and homework.html, built from examples/homework/week3.toml. PROJECT is the repository.
import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { readFileSync, readdirSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { after, test } from "node:test";
import { DESKTOP, PHONE, launch, open, settled } from "./browser.mjs";

const COURSE = resolve(process.env.PAGES, "course.html");
const HOMEWORK = resolve(process.env.PAGES, "homework.html");
const PROJECT = process.env.PROJECT ?? ".";
const SHOP = `title = "</title><script>document.title = 'run'</script>"
item = [{ name = "<img src=x>" }, { name = "a&b" }]
customer = [{ name = "</script>", patience = 2, p = 0.5 }]
arrivals = { model = "iid", horizon = 3 }
`;

const browser = await launch();
after(() => browser.close());

/** Gives `body` a page, and then checks that it met no error and made no request. */
function pageTest(name, [file, address, device, prepare], body) {
  test(name, async () => {
    const page = await open(browser, file, address, device, prepare);
    try {
      await body(page);
      assert.deepEqual(page.faults, []);
    } finally {
      await page.context().close();
    }
  });
}

const screen = (page) => page.locator("#screen").textContent();
const message = (page) => page.locator("#message-text").textContent();
const isPhone = (page) => page.viewportSize().width < 640;
const PAD = { ArrowRight: "→", ArrowLeft: "←", ArrowDown: "↓", Enter: "Enter", Escape: "Esc" };

/** A phone has only its buttons. */
async function press(page, ...keys) {
  for (const key of keys) {
    if (!isPhone(page)) {
      await page.keyboard.press(key);
    } else if (PAD[key]) {
      await page.locator("#pad").getByText(PAD[key], { exact: true }).tap();
    } else {
      await page.locator("#all-keys").evaluate((details) => (details.open = true));
      await page.locator("#keys").getByText(key, { exact: true }).first().tap();
    }
    await settled(page);
  }
}

async function enter(page, text) {
  if (isPhone(page)) {
    await page.fill("#line", text);
    await page.tap("#form button");
  } else {
    await page.keyboard.type(`${text}\n`);
  }
  await settled(page);
}

/** With the pointer, on whatever shows these words. */
async function choose(page, words) {
  const found = page.getByText(words).filter({ visible: true }).first();
  await (isPhone(page) ? found.tap() : found.click());
  await settled(page);
}

async function reload(page) {
  await page.reload();
  await settled(page);
}

async function downloaded(page, act) {
  const [download] = await Promise.all([page.waitForEvent("download"), act()]);
  return [download.suggestedFilename(), readFileSync(await download.path(), "utf8")];
}

async function pick(page, name, text) {
  const title = await page.title();
  await page.setInputFiles("#picker", { name, mimeType: "text/plain", buffer: Buffer.from(text) });
  await page.waitForFunction((old) => document.title !== old || !document.getElementById("message").hidden, title);
  await settled(page);
}

async function startHomework(page, student) {
  page.once("dialog", (dialog) => dialog.accept(student));
  await page.click("#homework");
  await settled(page);
}

for (const [kind, device] of Object.entries({ desktop: DESKTOP, phone: PHONE })) {
  pageTest(`${kind}: steps and rewinds`, [COURSE, "hazard", device], async (page) => {
    const start = await screen(page);
    await press(page, "ArrowRight");
    const first = await screen(page);
    assert.match(first, /Customer 1 arrives/);
    await press(page, "ArrowRight", "ArrowRight", "ArrowRight");
    assert.match(page.url(), /--step\+4$/);
    assert.ok((await page.locator("#screen polyline").count()) > 0);
    await press(page, "ArrowLeft", "ArrowLeft", "ArrowLeft");
    assert.equal(await screen(page), first);
    await press(page, "ArrowLeft");
    assert.equal(await screen(page), start);
  });

  pageTest(`${kind}: edits a chance, and the link brings it back`, [COURSE, "hazard", device], async (page) => {
    await choose(page, /^7? ?Market$/);
    await press(page, "Enter");
    await enter(page, "85%");
    assert.match(await screen(page), /chance for Atlas is 85%|Atlas.* 85%/);
    await choose(page, /^1? ?Run$/);
    await press(page, "ArrowRight", "ArrowRight");
    const other = await open(browser, COURSE, new URL(page.url()).hash.slice(1), device);
    assert.equal(await screen(other), await screen(page));
    await other.context().close();
    await reload(page);
    assert.match(decodeURIComponent(page.url()), /p\.Atlas=.*85.*--step\+2/);
  });

  pageTest(`${kind}: answers a question, and remembers it`, [COURSE, "", device], async (page) => {
    await choose(page, /1 One offer: which/);
    for (let presses = 0; await page.evaluate("document.getElementById('form').hidden"); presses++) {
      assert.ok(presses < 20);
      await press(page, "Enter");
    }
    await enter(page, "1");
    assert.match(await screen(page), /Right: |Not this time/);
    await press(page, "Escape", "o");
    await reload(page);
    assert.match(await screen(page), /1 question (right|wrong)/);
  });

  pageTest(`${kind}: opens a file, whose text stays text, and downloads it`, [COURSE, "", device], async (page) => {
    await pick(page, "Jo's shop.toml", SHOP);
    await reload(page);
    assert.match(await page.title(), /^<\/title><script>/);
    assert.match(await screen(page), /<img src=x>/);
    assert.equal(await page.locator("img").count(), 0);
    await choose(page, /^7? ?Market$/);
    await press(page, "S");
    assert.deepEqual(await downloaded(page, () => press(page, "Enter")), ["Jo's shop.toml", SHOP]);
    const [name, figure] = await downloaded(page, () => press(page, "e"));
    assert.deepEqual([name, figure.slice(0, 4)], ["starmatch-1.svg", "<svg"]);
  });

  pageTest(`${kind}: homework is kept, and handed in as a download`, [HOMEWORK, "", device], async (page) => {
    await startHomework(page, "s1042");
    await press(page, "Enter");
    await enter(page, "7");
    await reload(page);
    const [name, text] = await downloaded(page, () => page.click("#hand-in"));
    assert.equal(name, "week3-s1042.json");
    assert.match(text, /"7"/);
  });

  pageTest(`${kind}: every view fits across`, [COURSE, "prophet+--step+6", device], async (page) => {
    for (const view of ["Star", "LP", "Outcomes", "Compare", "Proof", "Market", "Run"]) {
      await choose(page, new RegExp(`^\\d? ?${view}$`));
      assert.equal(page.url().includes(`--view+${view.toLowerCase()}`), view !== "Run");
      assert.equal(await page.evaluate("document.documentElement.scrollWidth"), device.viewport.width);
    }
    for (const fact of [/threshold/, /241/, /30% chance/]) assert.match(await screen(page), fact);
  });
}

function denyStorage() {
  Object.defineProperty(window, "localStorage", {
    get() {
      throw new DOMException("denied", "SecurityError");
    },
  });
}

pageTest("homework works where storage is denied", [HOMEWORK, "", DESKTOP, denyStorage], async (page) => {
  await startHomework(page, "s7");
  await press(page, "Enter");
  await enter(page, "7");
  assert.match(await message(page), /download your answers/);
  const [, text] = await downloaded(page, () => page.click("#hand-in"));
  assert.match(text, /"7"/);
});

pageTest("a browser that cannot pause work still runs", [COURSE, "hazard+--view+compare", DESKTOP, () => delete WebAssembly.Suspending], async (page) => {
  assert.match(await screen(page), /optimal/);
});

pageTest("a dropped file opens, and Back returns", [COURSE, "hazard+--step+3", DESKTOP], async (page) => {
  const before = await screen(page);
  await page.evaluate((text) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([text], "shop.toml"));
    dispatchEvent(new DragEvent("drop", { dataTransfer }));
  }, SHOP);
  await page.waitForURL(/#shop\.toml/);
  await page.goBack();
  await page.waitForFunction(() => document.title === "Rare books");
  await settled(page);
  assert.equal(await screen(page), before);
});

pageTest("a damaged link or file gets a message", [COURSE, "a.toml&file=a.toml:eJx", DESKTOP], async (page) => {
  assert.match(await message(page), /link cannot be opened: it is damaged/);
  await page.click("#dismiss");
  await pick(page, "bad.toml", "item = <img src=x>");
  assert.match(await message(page), /bad\.toml:1.*<img src=x>/s);
  assert.match(await screen(page), /Map of results/);
});

pageTest("keys are heard while work goes on", [COURSE, "be-the-adversary+--view+market", DESKTOP], async (page) => {
  // The second key comes from the first pause in the search, whatever the machine's speed.
  const heard = await page.evaluate(`new Promise((done) => {
    const press = (key) => dispatchEvent(new KeyboardEvent("keydown", { key }));
    const paused = host.paused;
    host.paused = () => {
      host.paused = paused;
      setTimeout(() => (press("?"), draw(), done([isWorking, byId("screen").textContent.includes("this help")])));
    };
    press("w");
  })`);
  assert.deepEqual(heard, [true, true]);
  await press(page, "Escape", "Escape");
});

pageTest("it follows the preference for dark or light", [COURSE, "hazard", DESKTOP], async (page) => {
  for (const [colorScheme, paper] of [["dark", "rgb(27, 29, 35)"], ["light", "rgb(255, 255, 255)"]]) {
    await page.emulateMedia({ colorScheme });
    await page.waitForFunction((wanted) => getComputedStyle(document.documentElement).backgroundColor === wanted, paper);
  }
});

/** As tests/program/released.rs computes it. */
function digest(trace) {
  const fields = ["event", "step", "arrival", "customer", "item", "items", "kind", "success", "reward"];
  const written = (value) => (Array.isArray(value) ? `[${value.map(written).join(", ")}]` : JSON.stringify(value ?? null));
  // JavaScript would write 40.0 as 40, so a reward is taken as it was printed.
  const field = (line, name) => (name === "reward" && /"reward":([^,}]+)/.exec(line)?.[1]) || written(JSON.parse(line)[name]);
  const events = trace.trim().split("\n").map((line) => `[${fields.map((name) => field(line, name)).join(", ")}]`);
  const ascii = `[${events.join(", ")}]`.replace(/[\u0080-\uffff]/g, (sign) => `\\u${sign.charCodeAt(0).toString(16).padStart(4, "0")}`);
  return createHash("sha256").update(ascii).digest("hex").slice(0, 10);
}

for (const release of readdirSync(join(PROJECT, "tests/released"))) {
  pageTest(`the runs of ${release} replay event for event`, [COURSE, "", DESKTOP], async (page) => {
    const folder = join(PROJECT, "tests/released", release);
    for (const name of readdirSync(join(folder, "scenarios"))) {
      const text = readFileSync(join(folder, "scenarios", name), "utf8");
      await page.evaluate(([name, text]) => wasm_bindgen.add_file(name, new TextEncoder().encode(text)), [name, text]);
    }
    const record = JSON.parse(readFileSync(join(folder, "behaviour.json"), "utf8"));
    const runs = Object.entries(record).filter(([command]) => command.startsWith("trace") && !command.endsWith("--help"));
    assert.ok(runs.length > 50);
    for (const [command, wanted] of runs) {
      assert.equal(digest(await page.evaluate((words) => wasm_bindgen.trace(words), command)), wanted, command);
    }
  });
}

test("the page is at most 8 MB", () => assert.ok(statSync(COURSE).size <= 8e6));
