import { expect, test } from "vitest";
import { folderWith, wavOf } from "../support/command.js";
import { command } from "../support/in-process.js";
import { RATE, sine } from "../support/signals.js";

test("a limited mix is written as loud as it is said to be, although a stem peaks higher", async () => {
  const cwd = folderWith({
    "stems/a.wav": wavOf(sine(1000, RATE / 2, 0.5)),
    "stems/b.wav": wavOf(sine(1000, RATE / 2, -0.4).map((value, i) => value + 0.05 * Math.sin(i))),
  });
  const figuresOf = async (line) => JSON.parse((await command(`${line} --json`.split(" "), { cwd })).stdout);
  const said = await figuresOf("mix stems --method none --limit --loudness -10 -o mix.wav --stems out");
  expect((await figuresOf("meter out/a.wav")).truePeak).toBeGreaterThan(-0.5);
  expect((await figuresOf("meter mix.wav")).truePeak).toBeCloseTo(said.truePeak, 1);
});
