// A user at the app in any of the three browsers. Controls are found by their accessible names.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { tabOf } from "../../scripts/browsers/chromium.js";
import { folderWith } from "../support/command.js";
import { decibels, energy } from "../support/signals.js";
import { PATIENCE } from "./support.js";

/** Runs in the page: keeps its errors, its downloads, and all that it sends to the speakers. */
function watchPage({ keepsDownloads = true } = {}) {
  Object.assign(window, { faults: [], downloads: [], heard: [] });
  addEventListener("error", (event) => faults.push(event.message));
  addEventListener("unhandledrejection", (event) => faults.push(String(event.reason)));

  const [blobs, { createObjectURL }] = [new Map(), URL];
  URL.createObjectURL = (blob) => {
    const url = createObjectURL(blob);
    blobs.set(url, blob);
    return url;
  };
  if (keepsDownloads) {
    HTMLAnchorElement.prototype.click = function () {
      downloads.push(blobs.get(this.href));
    };
  }

  const recorder = `registerProcessor("recorder", class extends AudioWorkletProcessor {
    process([sides]) { this.port.postMessage(sides.map((side) => side.slice())); return true; }
  })`;
  const { connect } = AudioNode.prototype;
  AudioNode.prototype.connect = function (target, ...rest) {
    if (target instanceof AudioDestinationNode) {
      const { context } = this;
      context.audioWorklet.addModule(createObjectURL(new Blob([recorder], { type: "text/javascript" }))).then(() => {
        const node = new AudioWorkletNode(context, "recorder", { channelCountMode: "explicit" });
        node.port.onmessage = ({ data }) => data.length === 2 && heard.push(data);
        connect.call(connect.call(this, node), target);
      });
    }
    return connect.call(this, target, ...rest);
  };
}

/** Runs in the page: where a control is, once it is there, and what it says. */
function locate(name) {
  const controls = [...document.querySelectorAll("button, input, [role=slider]")];
  const control = controls.find((one) => (one.getAttribute("aria-label") ?? one.textContent.trim()) === name);
  if (!control || document.querySelector("[aria-busy=true]") || document.getAnimations().length > 0) return null;
  control.scrollIntoView({ block: "nearest" });
  const { x, y, width, height } = control.getBoundingClientRect();
  const value = Number(control.getAttribute("aria-valuenow") ?? control.value);
  // A native slider is taken by its thumb.
  const share = control.type === "range" ? (value - control.min) / (control.max - control.min) : 0.5;
  return { x: x + share * width, y: y + height / 2, value };
}

export function visitor(tab) {
  const run = (code, ...args) => tab.run(String(code), ...args);
  const until = async (code, ...args) => {
    let result = null;
    await expect.poll(async () => (result = await run(code, ...args)), PATIENCE).toBeTruthy();
    return result;
  };
  const click = async (name) => tab.press(await until(locate, name));
  const bytesOf = async (blobSource) => {
    const asDataUrl = `() => new Promise((done) => {
      const reader = new FileReader();
      reader.onload = () => done(reader.result);
      reader.readAsDataURL((${blobSource})());
    })`;
    return Buffer.from((await tab.run(asDataUrl)).split(",")[1], "base64");
  };
  return {
    click,
    async open(url, files) {
      await tab.go(url);
      await run(watchPage);
      await tab.choose(files);
    },
    /** A native list opens outside the page, where WebDriver cannot press. */
    choose: (name, text) =>
      run(
        (label, wanted) => {
          const list = document.querySelector(`select[aria-label="${label}"]`);
          list.selectedIndex = [...list.options].findIndex((option) => option.text === wanted);
          list.dispatchEvent(new Event("change"));
        },
        name,
        text,
      ),
    valueOf: async (name) => (await until(locate, name)).value,
    textOf: (selector) => until((css) => document.querySelector(css)?.textContent, selector),
    faults: () =>
      run(() => [...faults, ...[...document.querySelectorAll("[role=alert]")].map((one) => one.textContent)]),
    async drag(name, pixels) {
      const { x, y } = await until(locate, name);
      await tab.press(...[0, 0.3, 0.6, 1].map((share) => ({ x: x + share * pixels, y })));
    },
    /** Presses a button that starts a download, and gives the file's path. */
    async save(name, fileName) {
      await click(name);
      await until(() => downloads.length);
      const path = join(folderWith(), fileName);
      writeFileSync(path, await bytesOf(() => downloads.pop()));
      return path;
    },
    /** The next `length` samples from the speakers, left and right. */
    async record(length) {
      await run(() => (heard.length = 0));
      await until((count) => heard.length * heard[0]?.[0].length >= count, length);
      const bytes = await bytesOf(() => new Blob([0, 1].flatMap((side) => heard.map((sides) => sides[side]))));
      const samples = new Float32Array(Uint8Array.from(bytes).buffer);
      return [0, samples.length / 2].map((start) => samples.subarray(start, start + length));
    },
  };
}

/** For a page that is open in Chromium, and has no song yet. */
export async function visitorOf(page) {
  await page.evaluate(watchPage, { keepsDownloads: false });
  return visitor(tabOf(page));
}

/** How far under `mix` its difference from `heard` lies, in dB, where the two line up best. No gain is fitted. */
export function residual(heard, mix) {
  const errorAt = (start, count, side = 0) => {
    let total = 0;
    for (let i = 0; i < count; i++) total += (heard[side][i] - mix[side][start + i]) ** 2;
    return total;
  };
  const { length } = heard[0];
  const errors = mix[0].subarray(0, -length).map((_, start) => errorAt(start, 64));
  const start = errors.indexOf(errors.reduce((least, error) => Math.min(least, error)));
  const wanted = energy(mix[0].subarray(start, start + length)) + energy(mix[1].subarray(start, start + length));
  return decibels((errorAt(start, length, 0) + errorAt(start, length, 1)) / wanted);
}
