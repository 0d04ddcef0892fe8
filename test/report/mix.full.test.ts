import { chromium } from "playwright-core";
import { expect } from "vitest";
import { createSong } from "../../src/audio/tracks/song.js";
import { meter } from "../../src/meter/meter.js";
import { analyze } from "../../src/mix/analyze/analyze.js";
import { assessPlan } from "../../src/mix/assess/assess-plan.js";
import { planMix } from "../../src/mix/methods/plan-mix.js";
import { render } from "../../src/mix/render/render.js";
import { svgFile } from "../../src/report/charts/plot.js";
import { mixReport } from "../../src/report/mix/report.js";
import { stageChart } from "../../src/report/mix/stage.js";
import { chromiumPath, testWith } from "../support/needs.js";
import { bandNoise, RATE } from "../support/signals.js";

const HOSTILE = `<img src=x onerror="alert(1)">&'</svg>`;
const NAMES = [HOSTILE, "ドラム・ルーム", "Backing vocals in the last chorus, take 12"];

async function findingsOf(tracks, options) {
  const song = createSong(tracks, RATE);
  const analysis = await analyze(song);
  const plan = planMix(analysis, options);
  return { plan, assessment: assessPlan(analysis, plan), reading: await meter(render(song, plan)) };
}

const track = (_, i) => [NAMES[i] ?? `Guitar ${i}`, bandNoise(150 + 60 * i, 900 + 300 * i, RATE / 2, i + 1)];
const crowd = await findingsOf(Object.fromEntries(Array.from({ length: 24 }, track)), { method: "static" });

testWith("chromium")(
  "a report of 24 tracks is small, asks for nothing, keeps names as text and cuts none off",
  async () => {
    const html = mixReport(crowd, { title: HOSTILE, notices: [{ code: "test", message: HOSTILE }] });
    expect(html.length).toBeLessThan(500_000);
    const browser = await chromium.launch({ executablePath: chromiumPath });
    try {
      const page = await browser.newPage({ viewport: { width: 1100, height: 800 } });
      const events = [];
      page.on("request", (request) => request.url().startsWith("data:") || events.push(request.url()));
      page.on("console", (message) => events.push(message.text()));
      await page.setContent(html);
      expect(events).toEqual([]);
      expect(await page.locator("img, script").count()).toBe(0);
      expect(await page.locator("td").first().textContent()).toBe(HOSTILE);

      const cutOff = await page.$$eval("svg text", (texts) =>
        texts.flatMap((text) => {
          const [inner, outer] = [text, text.closest("svg")].map((one) => one.getBoundingClientRect());
          const margins = [
            inner.left - outer.left,
            outer.right - inner.right,
            inner.top - outer.top,
            outer.bottom - inner.bottom,
          ];
          return text.textContent && Math.min(...margins) < -1 ? [text.textContent] : [];
        }),
      );
      expect(cutOff).toEqual([]);

      const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
      const light = await background();
      await page.emulateMedia({ colorScheme: "dark" });
      expect(await background()).not.toBe(light);

      const xmlError = (text) =>
        new DOMParser().parseFromString(text, "image/svg+xml").querySelector("parsererror")?.textContent;
      expect(await page.evaluate(xmlError, svgFile(stageChart(crowd.assessment)))).toBeUndefined();
    } finally {
      await browser.close();
    }
  },
);
