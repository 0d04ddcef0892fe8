import { crc32, inflateSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { trackColor } from "../../src/report/charts/colors.js";
import { shorten, textWidth } from "../../src/report/charts/labels.js";
import { lineChart } from "../../src/report/charts/line-chart.js";
import { pngAddress } from "../../src/report/charts/png.js";
import { decibelScale, frequencyScale, linearScale, positionScale, timeScale } from "../../src/report/charts/scales.js";
import { element, styleSheet } from "../../src/report/markup.js";

const labelsOf = (scale, room) => scale.ticks(room).map((tick) => tick.label);

test("no text can leave its attribute or its element", () => {
  const hostile = fc.string({ unit: fc.oneof(fc.constantFrom(..."<>&\"'\0"), fc.string({ unit: "binary" })) });
  const safe = /(?:[^<>"'&\0]|&(?:amp|lt|gt|quot|#39);)*/.source;
  const staysText = (text) =>
    new RegExp(`^<p title="${safe}">${safe}</p>$`).test(element("p", { title: text }, [text]));
  fc.assert(fc.property(hostile, staysText), { seed: 1 });
  expect(String(element("b", {}, "Bäss & <i>"))).toBe("<b>Bäss &amp; &lt;i&gt;</b>");
  expect(String(styleSheet("</style>")).match(/</g)).toHaveLength(2);
});

test("ticks are round, and read as the field writes them", () => {
  expect(labelsOf(frequencyScale(), 14).join(" ")).toBe("20 50 100 200 500 1k 2k 5k 10k 20k");
  expect(labelsOf(positionScale(), 5)).toEqual(["L100", "L50", "C", "R50", "R100"]);
  expect(labelsOf(timeScale(200), 5)).toEqual(["0:00", "1:00", "2:00", "3:00"]);
  expect(labelsOf(decibelScale(-25, 3), 4)).toEqual(["−20", "−10", "0"]);
  expect(labelsOf(linearScale(0.1, 0.3, ""), 2)).toEqual(["0.1", "0.2", "0.3"]);
  expect(labelsOf(timeScale(0), 5)).toEqual(["0"]);
});

test.each([frequencyScale(), positionScale(), timeScale(90)])("a place on $title leads back to its value", (scale) => {
  expect(scale.fractionOf(scale.valueAt(0.37))).toBeCloseTo(0.37, 9);
});

test("a long name loses its middle", () => {
  const short = shorten("Backing vocals in the last chorus, take 12", 120);
  expect(short).toMatch(/^Back.*….*12$/);
  expect(textWidth(short)).toBeLessThanOrEqual(120);
});

test("a line of 100,000 points stays small and keeps its one peak", () => {
  const chartOf = (points) => String(lineChart([{ points }], { title: "", x: timeScale(1e5), y: decibelScale(0, 1) }));
  const svg = chartOf(Array.from({ length: 1e5 }, (_, i) => [i, i === 777 ? 1 : 0]));
  const [, top] = /class="pw-area" x="\d+" y="(\d+)"/.exec(svg);
  expect(svg.length).toBeLessThan(30_000);
  expect(/class="pw-line" d="([^"]*)"/.exec(svg)[1].split(" ")).toContain(top);
});

test("zlib reads a picture's pixels back, and agrees with its checksums", () => {
  const [width, height] = [501, 300];
  const address = pngAddress(width, height, Array(16).fill([0, 0, 0, 255]), (x, y) => (x + 3 * y) % 16);
  const file = Buffer.from(address.split(",")[1], "base64");
  const start = file.indexOf("IDAT");
  const end = start + 4 + file.readUInt32BE(start - 4);
  expect(file.readUInt32BE(end)).toBe(crc32(file.subarray(start, end)));
  const rows = inflateSync(file.subarray(start + 4, end));
  expect(rows).toHaveLength(252 * height);
  expect(rows[252 * 299 + 1 + 100]).toBe((((200 + 897) % 16) << 4) | ((201 + 897) % 16));
});

test("24 track colors stay apart without red or green cones", () => {
  const linear = (index) => [...Buffer.from(trackColor(index).slice(1), "hex")].map((byte) => (byte / 255) ** 2.2);
  // Viénot, Brettel and Mollon 1999: what is left is one yellow and one blue signal.
  const protanope = ([r, g, b]) => [0.1124 * r + 0.8876 * g, 0.004 * (r - g) + b];
  const deuteranope = ([r, g, b]) => [0.2928 * r + 0.7072 * g, 0.0223 * (g - r) + b];
  for (const eye of [protanope, deuteranope]) {
    const seen = Array.from({ length: 24 }, (_, index) =>
      eye(linear(index)).map((value) => 255 * Math.max(0, value) ** (1 / 2.2)),
    );
    const gaps = seen.flatMap((a, index) => seen.slice(0, index).map((b) => Math.hypot(a[0] - b[0], a[1] - b[1])));
    expect(Math.min(...gaps)).toBeGreaterThan(10);
  }
});
