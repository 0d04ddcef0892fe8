// The nodes as other people get them: from the built package, in a new Vite project with no configuration.
import { cpSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { build, createServer, preview } from "vite";
import { expect, onTestFinished } from "vitest";
import { createAudio, readAll } from "../../src/audio/audio.js";
import { createSong } from "../../src/audio/tracks/song.js";
import { analyze } from "../../src/mix/analyze/analyze.js";
import { planMix } from "../../src/mix/methods/plan-mix.js";
import { render, renderStems } from "../../src/mix/render/render.js";
import { moveAudio } from "../../src/motion/move.js";
import { hear, openPage, tapSpeakers } from "../app/support.js";
import { folderWith, wavOf } from "../support/command.js";
import { testWith } from "../support/needs.js";
import { bandNoise, energy, largestDifference, RATE, sine } from "../support/signals.js";

const ROOT = resolve(import.meta.dirname, "../..");

/** The page of a project whose script is `code`, from Vite's `build` or its `dev` server. */
async function openProject(code, mode = "build", files = {}) {
  const html = '<link rel="icon" href="data:,"><button>Play</button><script type="module" src="/main.js"></script>';
  const root = folderWith({ "index.html": html, "main.js": code, ...files });
  for (const part of ["package.json", "dist/web.js", "dist/chunks"]) {
    cpSync(join(ROOT, part), join(root, "node_modules/panweave", part), { recursive: true });
  }
  const place = { host: "127.0.0.1", port: 0 };
  const config = { root, configFile: false, logLevel: "error", server: place, preview: place };
  if (mode === "build") await build(config);
  const server = mode === "build" ? await preview(config) : await (await createServer(config)).listen();
  onTestFinished(() => server.close());
  return openPage(server.resolvedUrls.local[0]);
}

/** Runs in the page: plays `inputs` into a node, perhaps changes its plan halfway, and gives every output channel. */
async function renderOffline({ create, args, inputs, channelCounts, nextPlan }) {
  const [length, sampleRate] = [inputs[0][0].length, 48000];
  const total = channelCounts.reduce((a, b) => a + b);
  const context = new OfflineAudioContext(total, length + 40000, sampleRate);
  // A port keeps its messages in order, so the answer to this one shows that the new plan has arrived.
  const answering = `globalThis.AudioWorkletProcessor = class extends AudioWorkletProcessor {
    constructor() {
      super();
      this.port.addEventListener("message", (event) => {
        if (event.data !== "are you there") return;
        event.stopImmediatePropagation();
        event.ports[0].postMessage("yes");
      });
    }
  }`;
  if (nextPlan)
    await context.audioWorklet.addModule(URL.createObjectURL(new Blob([answering], { type: "text/javascript" })));
  const node = await globalThis.web[create](context, ...args);
  for (const [input, channels] of inputs.entries()) {
    const buffer = new AudioBuffer({ length, sampleRate, numberOfChannels: channels.length });
    for (const [channel, samples] of channels.entries()) buffer.copyToChannel(samples, channel);
    const source = new AudioBufferSourceNode(context, { buffer });
    source.connect(node, 0, input);
    source.start();
  }
  const merger = new ChannelMergerNode(context, { numberOfInputs: total });
  let next = 0;
  for (const [output, count] of channelCounts.entries()) {
    const splitter = node.connect(new ChannelSplitterNode(context, { numberOfOutputs: count }), output);
    for (let channel = 0; channel < count; channel++) splitter.connect(merger, channel, next++);
  }
  merger.connect(context.destination);
  if (nextPlan) {
    context.suspend(0.5).then(() => {
      node.setPlan(nextPlan);
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = () => context.resume();
      node.port.postMessage("are you there", [port2]);
    });
  }
  const rendered = await context.startRendering();
  return Array.from({ length: total }, (_, c) => rendered.getChannelData(c).slice(node.latency, node.latency + length));
}

const openBench = () => openProject('import * as web from "panweave/web"; globalThis.web = web;');

testWith("chromium")("each node in an OfflineAudioContext gives the library's samples", async () => {
  const page = await openBench();
  const band = (low, high, seed) => bandNoise(low, high, RATE, seed);
  const wide = band(300, 3000, 3);
  const stems = {
    Bass: [band(40, 200, 1)],
    Guitar: [band(300, 3000, 2).map((sample, i) => (sample * i) / RATE)],
    Keys: [wide, band(300, 3000, 4).map((sample, i) => 0.3 * sample + wide[i])],
  };
  const [song, inputs] = [createSong(stems, RATE), Object.values(stems)];
  const check = async (expected, setup) => {
    const wanted = await readAll(expected);
    const given = await page.evaluate(renderOffline, { inputs, channelCounts: [wanted.length], ...setup });
    expect(largestDifference(wanted[0], wanted[1])).toBeGreaterThan(1e-2);
    expect(Math.max(...wanted.map((one, channel) => largestDifference(one, given[channel])))).toBeLessThan(1e-5);
  };

  const analysis = await analyze(song);
  for (const method of ["weave", "spectral"]) {
    const plan = planMix(analysis, { method, gain: { Keys: -3 } });
    await check(render(song, plan), { create: "createPlanNode", args: [plan] });
  }
  for (const format of [{ format: "binaural" }, { layout: "5.1" }]) {
    const plan = planMix(analysis, { ...format, pan: { Guitar: "L110deg" } });
    await check(render(song, plan), { create: "createPlanNode", args: [plan] });
  }
  const plan = planMix(analysis, { pan: { Bass: 0.3 } });
  const apart = { create: "createPlanNode", args: [plan, { stems: true }], channelCounts: [2, 2, 2] };
  await check(renderStems(song, plan), apart);

  const tracks = Object.keys(stems).map((name) => ({ name, pan: name === "Bass" ? 0 : "auto" }));
  const live = { create: "createRealtimeNode", args: [{ tracks: Object.keys(stems), center: ["bass"] }] };
  await check(render(song, { version: 1, method: "realtime", tracks }), live);

  const [guitar, keys] = [stems.Guitar, stems.Keys].map((channels) => createAudio(channels, RATE));
  const create = "createDynamicPannerNode";
  await check(moveAudio(guitar, { order: 3 }), { create, args: [{ order: 3 }], inputs: [stems.Guitar] });
  const driven = { create, args: [{ sidechain: true, attack: 50 }], inputs: [stems.Keys, stems.Guitar] };
  await check(moveAudio(keys, { sidechain: guitar, attack: 50 }), driven);
});

testWith("chromium")("a new plan comes in without a click, also from another method", async () => {
  const page = await openBench();
  const tone = sine(500, 2 * RATE);
  const at = (position, method) => ({
    version: 1,
    method,
    tracks: [
      { name: "Tone", pan: [[1000, position]] },
      { name: "Other", pan: method === "weave" ? 0 : "auto" },
    ],
  });
  for (const method of ["weave", "realtime"]) {
    const setup = { create: "createPlanNode", args: [at(-1, "weave")], nextPlan: at(1, method) };
    const [left, right] = await page.evaluate(renderOffline, { ...setup, inputs: [[tone]], channelCounts: [2] });
    const ending = (channel) => energy(channel.subarray(1.5 * RATE, 1.8 * RATE));
    expect(ending(right)).toBeGreaterThan(1000 * ending(left));
    // A steady sine follows from its last two samples, so what does not is the click.
    for (const channel of [left, right]) {
      const part = channel.subarray(0.3 * RATE, 1.8 * RATE);
      const foreseen = part.subarray(2).map((_, i) => 2 * Math.cos((2 * Math.PI * 500) / RATE) * part[i + 1] - part[i]);
      expect(largestDifference(part.subarray(2), foreseen)).toBeLessThan(2e-4);
    }
  }
});

testWith("chromium").each(["build", "dev"])("the example in the docs plays, with vite %s", async (mode) => {
  const [, example] = /```js\n(.*?)```/s.exec(readFileSync(join(ROOT, "docs/web-audio.md"), "utf8"));
  const names = ["Bass", "Guitar 1", "Guitar 2", "Keys"];
  const stems = names.map((name, seed) => [`public/stems/${name}.wav`, wavOf(bandNoise(300, 3000, 10 * RATE, seed))]);
  const code = `await new Promise((start) => (globalThis.start = start));\n${example}\ndocument.title = "ready";`;
  const page = await openProject(code, mode, Object.fromEntries(stems));
  await page.waitForFunction(() => globalThis.start);
  await tapSpeakers(page);
  await page.evaluate(() => globalThis.start());
  await page.waitForFunction(() => document.title === "ready");
  await page.getByRole("button").click();
  await hear(page, ({ total, side }) => total > -20 && side > total - 20);
});
