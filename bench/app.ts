// Times the built app in Chromium, from the drop of a folder of stems.
import type { Page } from "playwright-core";
import { drop, launchChromium, startApp } from "../scripts/browser.js";
import type { Seconds } from "../src/core/units.js";
import { quantile, sum } from "../src/dsp/math.js";

export interface AppFigures {
  /** From the drop until sound leaves the page, with Play pressed as soon as it is there. */
  readonly firstSound: Seconds;
  /** From the drop until the plan shows. */
  readonly firstPlan: Seconds;
  /** From the end of a drag until the new plan shows, while the song plays: the median of five. */
  readonly replan: Seconds;
  /** From the first plan on, through the switch and those drags: the times that the output fell silent, and those that Chromium had none ready. */
  readonly dropouts: number;
  /** The share of its time that the audio thread is busy, as Chromium reports it: the mean over those drags. */
  readonly workletLoad: number;
}

const DRAGS = [120, -200, 160, -120, 80];

/** Runs in the page. A worklet before the speakers tells whenever sound begins or ends. */
const LISTEN = `
  globalThis.edges = [];
  const source = \`registerProcessor("edges", class extends AudioWorkletProcessor {
    process([[left]]) {
      for (let start = 0; start < (left?.length ?? 1); start += 128) {
        const sounds = left?.subarray(start, start + 128).some((sample) => sample !== 0) ?? false;
        if (sounds !== Boolean(this.sounds)) this.port.postMessage(this.sounds = sounds);
      }
      return true;
    }
  })\`;
  const { connect } = AudioNode.prototype;
  AudioNode.prototype.connect = function (target, ...rest) {
    if (target instanceof AudioDestinationNode) {
      globalThis.context = this.context;
      context.audioWorklet.addModule(URL.createObjectURL(new Blob([source], { type: "text/javascript" }))).then(() => {
        const node = new AudioWorkletNode(context, "edges");
        node.port.onmessage = () => edges.push(performance.now());
        connect.call(connect.call(this, node), target);
      });
    }
    return connect.call(this, target, ...rest);
  };
  addEventListener("drop", () => (globalThis.dropped = performance.now()));
  new MutationObserver((_, observer) => {
    const play = document.querySelector("[aria-label=Play]");
    if (play) observer.disconnect();
    play?.click();
  }).observe(document.body, { childList: true, subtree: true });
`;

/** `mixFor` is a choice of the switch above the stage. */
export async function benchApp(stemsFolder: string, mixFor = "Speakers"): Promise<AppFigures> {
  const [app, browser] = await Promise.all([startApp(), launchChromium()]);
  try {
    const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
    page.setDefaultTimeout(300_000);
    await page.goto(app.url);
    const devtools = await page.context().newCDPSession(page);
    let contextId = "";
    devtools.on("WebAudio.contextCreated", ({ context }) => (contextId = context.contextId));
    await devtools.send("WebAudio.enable");
    await page.evaluate(`{${LISTEN}}`);

    await drop(page, stemsFolder);
    await planned(page);
    const firstPlan = await page.evaluate<number>("(performance.now() - dropped) / 1000");
    await page.waitForFunction(() => Reflect.get(globalThis, "edges").length > 0);
    const firstSound = await page.evaluate<number>("(edges[0] - dropped) / 1000");

    const faults = () => page.evaluate<number>("Math.floor(edges.length / 2) + context.playbackStats.underrunEvents");
    const earlier = await faults();
    await page.getByRole("radio", { name: mixFor }).check();
    await planned(page);
    const [loads, replans]: number[][] = [[], []];
    const handle = page.locator(".player [role=slider]").last();
    for (const pixels of DRAGS) {
      await handle.hover();
      const { x = 0, y = 0, width = 0, height = 0 } = (await handle.boundingBox()) ?? {};
      const before = await handle.getAttribute("aria-valuenow");
      await page.mouse.down();
      // Two seconds, as a hand would take.
      for (let step = 1; step <= 40; step++) {
        await page.mouse.move(x + width / 2 + (pixels * step) / 40, y + height / 2);
        await page.waitForTimeout(50);
        loads.push((await devtools.send("WebAudio.getRealtimeData", { contextId })).realtimeData.renderCapacity);
      }
      await page.mouse.up();
      const released = performance.now();
      await planned(page);
      replans.push((performance.now() - released) / 1000);
      if (before === (await handle.getAttribute("aria-valuenow"))) throw new Error("The drag moved no track.");
    }
    // Chromium brings its count up to date once a second.
    await page.waitForTimeout(1500);
    const dropouts = (await faults()) - earlier;
    return { firstSound, firstPlan, replan: quantile(replans, 0.5), dropouts, workletLoad: sum(loads) / loads.length };
  } finally {
    await Promise.all([browser.close(), app.stop()]);
  }
}

/** Playwright's own waiting would have the page draw sixty frames a second, on a core that is being timed. */
function planned(page: Page): Promise<unknown> {
  return page.evaluate(`new Promise((resume, fail) => {
    const look = () => document.querySelector("main")?.ariaBusy === "false" && resume(observer.disconnect());
    const observer = new MutationObserver(look);
    observer.observe(document.body, { subtree: true, childList: true, attributeFilter: ["aria-busy"] });
    setTimeout(() => fail(new Error("No plan came.")), 300_000);
    look();
  })`);
}
