// Opens a built page in headless Chromium, for the tests and the benchmark.
/* global isRunning, isWorking, isFrameDue, addressTimer */
import { execFileSync } from "node:child_process";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

export const DESKTOP = { viewport: { width: 1280, height: 720 } };
export const PHONE = { viewport: { width: 375, height: 667 }, hasTouch: true, isMobile: true };

export function launch() {
  const executablePath = process.env.CHROMIUM ?? execFileSync("which", ["chromium"], { encoding: "utf8" }).trim();
  return chromium.launch({ executablePath });
}

/** Waits until no work is left, and the screen and the address have caught up. */
export function settled(page) {
  return page.waitForFunction(() => isRunning && !isWorking && !isFrameDue && addressTimer === undefined);
}

/** `page.faults` collects every error, and every request but the one for the page itself. */
export async function open(browser, file, address, device, prepare = () => {}) {
  const context = await browser.newContext({ ...device, offline: true });
  context.setDefaultTimeout(120_000);
  await context.addInitScript(prepare);
  const page = await context.newPage();
  const url = pathToFileURL(file).href;
  page.faults = [];
  page.on("pageerror", (error) => page.faults.push(error.message));
  page.on("console", (message) => message.type() === "error" && page.faults.push(message.text()));
  page.on("request", (request) => request.url().startsWith(url) || page.faults.push(request.url()));
  await page.goto(address ? `${url}#${address}` : url);
  await settled(page);
  return page;
}
