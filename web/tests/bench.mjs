// Times a built page: node bench.mjs PAGE [GMISSION.toml TUI]
import { execFileSync } from "node:child_process";
import { resolve } from "node:path";
import { DESKTOP, launch, open, settled } from "./browser.mjs";

const [file, market, tui] = process.argv.slice(2).map((path) => resolve(path));
const browser = await launch();
const percentile = (times, share) => times.toSorted((a, b) => a - b)[Math.round(share * (times.length - 1))];

async function median(measure) {
  const times = [];
  for (let trial = 0; trial < 5; trial++) times.push(await measure());
  return percentile(times, 0.5);
}

/** Notes when the first graph has been painted. */
function watchForTheGraph() {
  window.graphAt = new Promise((done) => {
    const look = () => (document.querySelector("polyline") ? setTimeout(() => done(performance.now())) : requestAnimationFrame(look));
    look();
  });
}

async function onPage(address, measure) {
  const page = await open(browser, file, address, DESKTOP, watchForTheGraph);
  const result = await measure(page);
  await page.context().close();
  return result;
}

const first = await median(() => onPage("hazard", (page) => page.evaluate("graphAt")));
console.log(`first screen of hazard: ${first.toFixed(0)} ms (target 1,000)`);

// The key comes at the start of a frame, so the wait for the display's next refresh is not counted.
const keys = await onPage("hazard", (page) => page.evaluate(`(async () => {
  const times = [];
  for (let press = 0; press < 200; press++) {
    await new Promise(requestAnimationFrame);
    const started = performance.now();
    dispatchEvent(new KeyboardEvent("keydown", { key: press % 40 < 20 ? "ArrowRight" : "ArrowLeft" }));
    draw();
    await new Promise((painted) => setTimeout(painted));
    times.push(performance.now() - started);
    await new Promise((rested) => setTimeout(rested, 50));
  }
  return times;
})()`));
console.log(`key to paint on hazard: ${percentile(keys, 0.5).toFixed(1)} ms, and ${percentile(keys, 0.99).toFixed(1)} at the 99th percentile (target 16)`);

if (market) {
  const inBrowser = await median(() => onPage("", async (page) => {
    await page.evaluate("addEventListener('change', () => (window.pickedAt = performance.now()), true)");
    await page.setInputFiles("#picker", market);
    const time = await page.evaluate("graphAt.then((at) => at - pickedAt)");
    await settled(page);
    return time;
  }));
  const native = await median(() => {
    const started = performance.now();
    execFileSync(tui, ["trace", market], { stdio: "ignore" });
    return performance.now() - started;
  });
  console.log(`opening ${market}: ${inBrowser.toFixed(0)} ms, ${(inBrowser / native).toFixed(1)} times native (target 3)`);
}
await browser.close();
