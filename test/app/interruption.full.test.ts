import { expect } from "vitest";
import { testWith } from "../support/needs.js";
import { drop, openApp, planned, smallSong } from "./support.js";

testWith("chromium")("when Safari's interruption is simulated, the transport stops and can play again", async () => {
  const page = await openApp();
  await page.evaluate(() => {
    const { resume } = AudioContext.prototype;
    AudioContext.prototype.resume = function () {
      window.context = this;
      return resume.call(this);
    };
  });
  await drop(page, smallSong());
  await planned(page);
  const [play, pause] = ["Play", "Pause"].map((name) => page.getByRole("button", { name, exact: true }));
  await play.click();
  await pause.waitFor();
  await page.evaluate(() => {
    Object.defineProperty(context, "state", { value: "interrupted", configurable: true });
    context.dispatchEvent(new Event("statechange"));
    delete context.state;
  });
  await play.click();
  await pause.waitFor();
  await expect.poll(() => page.evaluate(() => context.state)).toBe("running");
});
