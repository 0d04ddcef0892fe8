import { once } from "node:events";
import { readFileSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { expect, onTestFinished, test } from "vitest";
import { startApp } from "../../scripts/browser.js";
import { folderWith, panweave, wavOf } from "../support/command.js";
import { sine } from "../support/signals.js";

async function serve() {
  const stem = wavOf(sine(440, 4800));
  const folder = folderWith({ "song/Bass.wav": stem, "song/notes.txt": "private", "Other.wav": stem });
  const app = await startApp(join(folder, "song"));
  onTestFinished(app.stop);
  return { ...app, folder };
}

/** Sends the path and the headers as they are, which `fetch` would not. */
async function ask(url, options) {
  const [response] = await once(request(url, options).end(), "response");
  return { status: response.statusCode, body: await text(response) };
}

test("it prints its loopback address, and serves the app and the stems", async () => {
  const { url, folder, stop } = await serve();
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
  expect(await (await fetch(url)).text()).toContain("<title>panweave</title>");
  const { title, stems } = await (await fetch(`${url}song.json`)).json();
  expect([title, ...stems.map((stem) => stem.path)]).toEqual(["song", "Bass.wav"]);
  const bytes = Buffer.from(await (await fetch(url + stems[0].url)).arrayBuffer());
  expect(bytes.equals(readFileSync(join(folder, "song/Bass.wav")))).toBe(true);
  expect(await stop()).toEqual([0, null]);
});

test("it serves nothing else, and to no other host name", async () => {
  const { url, folder } = await serve();
  for (const path of [
    "/stems/1",
    "/stems/notes.txt",
    "/../cli.js",
    "/%2e%2e/cli.js",
    "/assets/",
    `${folder}/Other.wav`,
  ]) {
    expect([path, (await ask(url, { path })).status]).toEqual([path, 404]);
  }
  for (const host of ["example.test", "localhost.example.test", `127.0.0.1.example.test:${new URL(url).port}`]) {
    expect((await ask(url, { path: "/stems/0", headers: { host } })).status).toBe(403);
  }
  expect((await ask(url, { headers: { host: `localhost:${new URL(url).port}` } })).status).toBe(200);
  expect((await ask(url, { method: "PUT", path: "/stems/0" })).status).toBe(405);
});

test("a port in use, a bad port and missing stems each get a line that names them", async () => {
  const { url, folder } = await serve();
  const { port } = new URL(url);
  const run = (...args) => panweave(["app", "--no-open", ...args], { timeout: 60_000 });
  expect(run("--port", port)).toMatchObject({
    status: 1,
    stdout: "",
    stderr: expect.stringContaining(`${port} is in use`),
  });
  expect(run("--port", "70000")).toMatchObject({ status: 2, stderr: expect.stringContaining("--port must be") });
  expect(run(join(folder, "gone"), "--port", "0")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("gone"),
  });
});
