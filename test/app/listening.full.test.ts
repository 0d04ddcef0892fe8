import { expect } from "vitest";
import { METHOD_NAMES } from "../../src/mix/methods/list.js";
import { folderWith, wavOf } from "../support/command.js";
import { testWith } from "../support/needs.js";
import { bandNoise, RATE, sine } from "../support/signals.js";
import {
  button,
  choose,
  dragTrack,
  drop,
  hear,
  hearSettled,
  openApp,
  PATIENCE,
  planned,
  playOn,
  save,
  slider,
  smallSong,
  tapSpeakers,
} from "./support.js";

const isWide = ({ side, total }) => total > -40 && side > total - 20;
const isMono = ({ side, total }) => total > -40 && side < total - 80;

async function play(stems) {
  const page = await openApp();
  await tapSpeakers(page);
  await drop(page, stems);
  await button(page, "Play").click();
  return page;
}

testWith("chromium")("the mix plays wide, with keys for before and for mono, and solo, mute and pins", async () => {
  const page = await play(smallSong());
  await hear(page, isWide);
  for (const key of ["b", "m"]) {
    await page.keyboard.press(key);
    await hear(page, isMono);
    await page.keyboard.press(key);
    await hear(page, isWide);
  }
  await button(page, "Solo Guitar").click();
  await slider(page, "Position of Guitar").press("End");
  await hear(page, ({ left, right }) => right > -30 && left < -90);
  await page
    .locator(".reading", { hasText: "Balance" })
    .getByText(/R(9\d|100)/)
    .waitFor();
  await button(page, "Solo Guitar").click();
  for (const name of ["Bass", "Guitar", "Organ"]) await button(page, `Mute ${name}`).click();
  await hear(page, ({ total }) => Math.abs(total - 20 * Math.log10(0.02)) < 1);
});

testWith("chromium")(
  "nothing clicks while tracks are dragged, switches are thrown, and the song jumps or loops",
  async () => {
    const page = await play(folderWith({ "One.wav": wavOf(sine(441, RATE + 30, 0.3)) }));
    await hear(page, ({ total }) => total > -20);
    await page.evaluate(() => {
      // A steady sine follows from its last two samples, so what does not is a click.
      const [samples, twiceCosine] = [new Float32Array(16384), 2 * Math.cos((2 * Math.PI * 441) / 48000)];
      globalThis.clicks = [];
      setInterval(() => {
        taps[0][0].getFloatTimeDomainData(samples);
        clicks.push(
          Math.max(...samples.subarray(2).map((x, i) => Math.abs(x - twiceCosine * samples[i + 1] + samples[i]))),
        );
      }, 100);
    });
    for (const [pixels, key] of [
      [-200, "b"],
      [300, "b"],
      [-150, "m"],
    ]) {
      await dragTrack(page, "One", pixels);
      await slider(page, "Playhead").fill("12345");
      await page.keyboard.press(key);
      // The last stretch is longer than the song, so it loops.
      await playOn(page, key === "m" ? 1.2 : 0.3);
    }
    const clicks = await page.evaluate(() => globalThis.clicks);
    expect(clicks.length).toBeGreaterThan(5);
    expect(Math.max(...clicks)).toBeLessThan(0.005);
  },
);

testWith("chromium")("before is as loud as after, also where panning changes the loudness", async () => {
  // Two copies of a sound add in phase in the center, and are 2.6 dB quieter on opposite sides.
  // One is at half the level, or the mix would be mono there too, and could not be told from the plain sum.
  const copyAt = (level) => wavOf(bandNoise(500, 4000, 4 * RATE, 1, level));
  const page = await play(folderWith({ "One.wav": copyAt(0.05), "Two.wav": copyAt(0.025) }));
  await button(page, "Bring back Two").click();
  await slider(page, "Position of Two").waitFor();
  await planned(page);
  await slider(page, "Position of One").press("Home");
  await slider(page, "Position of Two").press("End");
  const isAsLoudAsApart = ({ total }) => Math.abs(total - 10 * Math.log10(0.05 ** 2 + 0.025 ** 2)) < 0.4;
  await hear(page, (sound) => Math.abs(sound.left - sound.right - 6) < 0.1 && isAsLoudAsApart(sound));
  await page.keyboard.press("b");
  await hearSettled(page, (sound) => isMono(sound) && isAsLoudAsApart(sound));
});

testWith("chromium")("the plain sum plays while there is no plan, and the plan then takes over", async () => {
  const page = await openApp();
  await tapSpeakers(page);
  await page.evaluate(() => {
    // Holds back what is sent to the worker that plans.
    const { postMessage } = Worker.prototype;
    Worker.prototype.postMessage = function (message, ...rest) {
      const send = () => postMessage.call(this, message, ...rest);
      if (message.type === "CONSTRUCT") globalThis.release = send;
      else send();
    };
  });
  await drop(page, smallSong());
  await button(page, "Play").click();
  await hear(page, isMono);
  await page.getByText("Finding out who is playing").waitFor();
  await page.waitForFunction(() => globalThis.release);
  await page.evaluate(() => release());
  await hear(page, isWide);
});

testWith("chromium")("A and B keep their own settings, and are equally loud, as is the plain sum", async () => {
  const page = await play(smallSong());
  const a = await hearSettled(page, isWide);
  const isAsLoud = ({ total }) => Math.abs(total - a.total) < 0.5;
  await page.getByRole("radio", { name: "B", exact: true }).check();
  for (const name of ["Bass", "Guitar", "Organ", "Shaker"]) await slider(page, `Fader of ${name}`).fill("6");
  await slider(page, "Width").fill("0");
  await hear(page, (sound) => isMono(sound) && isAsLoud(sound));
  await page.keyboard.press("a");
  expect(await slider(page, "Fader of Bass").inputValue()).toBe("0");
  await hear(page, (sound) => isWide(sound) && isAsLoud(sound));
  // Only in A can the plain sum be told from the mix, since B is mono too.
  await page.keyboard.press("b");
  await hear(page, (sound) => isMono(sound) && isAsLoud(sound));
  await page.keyboard.press("a");
  await page.keyboard.press("b");
  await playOn(page, 0.8);
  await hear(page, isAsLoud);
  await button(page, "Keep B").click();
  await hear(page, ({ total }) => Math.abs(total - a.total - 6) < 0.5);
  const meter = page.locator(".strip", { hasText: "Bass" }).locator(".meter");
  // The bass peaks at -20 dB, and gets 6 from its fader and -3 from the pan law, on a scale of 54.
  const reading = () => meter.evaluate((element) => Number(element.style.getPropertyValue("--level")));
  await expect.poll(reading, PATIENCE).toBeCloseTo(1 - 17 / 54, 1);
});

testWith("chromium")("every method plays, and the transport seeks, loops and stops at the end", async () => {
  const page = await play(smallSong());
  for (const method of ["realtime", "spectral"]) {
    await choose(page, "Method", "none");
    await hear(page, isMono);
    await choose(page, "Method", method);
    await hear(page, isWide);
    await page.getByText(/^(less|more) masking$/).waitFor();
  }
  await choose(page, "Method", "weave");
  await button(page, "Pause").click();
  const playhead = slider(page, "Playhead");
  for (const [time, key] of [
    [2, "i"],
    [2.5, "o"],
  ]) {
    await playhead.fill(String(time * RATE));
    await playhead.press(key);
  }
  await playhead.press("Space");
  const times = [];
  const hasWrapped = async () => {
    times.push((await playhead.inputValue()) / RATE);
    return times.filter((time, index) => time < times[index - 1]).length >= 3;
  };
  await expect.poll(hasWrapped, PATIENCE).toBe(true);
  expect(times.filter((time) => time < 2 || time > 2.5)).toEqual([]);
  await playhead.press("l");
  await button(page, "Play").waitFor();
  expect(await playhead.inputValue()).toBe("0");
});

testWith("chromium")("the blind test names no method until it is rated, and saves the ratings", async () => {
  const page = await play(smallSong());
  await planned(page);
  await button(page, "Blind test").click();
  await button(page, "Listen to B").click();
  await hear(page, ({ total }) => total > -40);
  const rows = page.locator(".ratings li");
  expect(await rows.locator("strong").allTextContents()).toEqual(METHOD_NAMES.map(() => ""));
  await slider(page, "Rating of B").fill("90");
  await button(page, "Reveal the methods").click();
  const methods = await rows.locator("strong").allTextContents();
  expect(methods.toSorted()).toEqual(METHOD_NAMES.toSorted());

  await page.keyboard.press(String(methods.indexOf("none") + 1));
  const plain = await hearSettled(page, isMono);
  await page.keyboard.press(String(methods.indexOf("weave") + 1));
  await hear(page, (sound) => isWide(sound) && Math.abs(sound.total - plain.total) < 0.5);
  const lines = String((await save(page, "Save the ratings")).bytes).split("\n");
  expect(lines.slice(0, 3)).toEqual([
    "label,method,rating,start_s,end_s",
    `A,${methods[0]},50,0,4`,
    `B,${methods[1]},90,0,4`,
  ]);
});
