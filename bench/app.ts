// Times the built app in Chromium, from the drop of a folder of stems.
import { dragTrack, drop, launchChromium, startApp } from "../scripts/browser.js";
import type { Seconds } from "../src/core/units.js";
import { quantile, sum } from "../src/dsp/math.js";

export interface AppFigures {
  /** From the drop until the song can be played. */
  readonly playable: Seconds;
  /** From the end of a drag until the new plan shows, while the song plays: the median of five. */
  readonly replan: Seconds;
  /** The share of its time that the audio thread is busy, as Chromium reports it: the mean over those drags. */
  readonly workletLoad: number;
}

const DRAGS = [120, -200, 160, -120, 80];

export async function benchApp(stemsFolder: string): Promise<AppFigures> {
  const [app, browser] = await Promise.all([startApp(), launchChromium()]);
  try {
    const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
    page.setDefaultTimeout(300_000);
    await page.goto(app.url);
    const devtools = await page.context().newCDPSession(page);
    let contextId = "";
    devtools.on("WebAudio.contextCreated", ({ context }) => (contextId = context.contextId));
    await devtools.send("WebAudio.enable");

    const play = page.getByRole("button", { name: "Play", exact: true });
    const dropped = performance.now();
    await drop(page, stemsFolder);
    await play.waitFor();
    const playable = (performance.now() - dropped) / 1000;

    // The middle of a song is where most of its tracks sound.
    await page.getByRole("slider", { name: "Playhead" }).click();
    await play.click();
    const loads: number[] = [];
    const sampleLoad = async (): Promise<void> => {
      const { realtimeData } = await devtools.send("WebAudio.getRealtimeData", { contextId });
      loads.push(realtimeData.renderCapacity);
    };
    const name = await page.locator(".tracks tbody th bdi").last().innerText();
    const replans: Seconds[] = [];
    for (const pixels of DRAGS) {
      for (let sample = 0; sample < 20; sample++) await page.waitForTimeout(100).then(sampleLoad);
      await dragTrack(page, name, pixels);
      const released = performance.now();
      await page.waitForFunction(() => document.querySelector("main")?.ariaBusy === "false");
      replans.push((performance.now() - released) / 1000);
      await sampleLoad();
    }
    return { playable, replan: quantile(replans, 0.5), workletLoad: sum(loads) / loads.length };
  } finally {
    await Promise.all([browser.close(), app.stop()]);
  }
}
