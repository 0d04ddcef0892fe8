import { spawn } from "node:child_process";
import { fileURLToPath } from "node:url";
import { serveApp } from "../../node/app-server.js";
import { songTitle } from "../../node/input/find-files.js";
import { listStemFiles } from "../../node/input/open.js";
import { warn } from "../text.js";

/** This code runs from dist/chunks. */
const APP_FOLDER = fileURLToPath(new URL("./app", import.meta.url));

const OPENERS: Partial<Record<NodeJS.Platform, string>> = { darwin: "open", win32: "explorer.exe" };

/** Listens on the first free one of `ports`, and returns. The server keeps the process alive until it is stopped. */
export async function runApp(paths: readonly string[], ports: number[], open: boolean): Promise<void> {
  const { files, notices } =
    paths.length > 0 ? await listStemFiles(paths, { skipBadFiles: true }) : { files: [], notices: [] };
  const song = { title: paths.length > 0 ? songTitle(paths) : "", paths, files, notices };
  const server = await serveApp(APP_FOLDER, song, ports);
  for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, server.close);

  for (const { message } of notices) warn("note", message);
  process.stdout.write(`${server.url}\n`);
  process.stderr.write("The app is at that address, for this computer only. Ctrl-C stops it.\n");
  if (open) openBrowser(server.url);
}

function openBrowser(url: string): void {
  spawn(OPENERS[process.platform] ?? "xdg-open", [url], { stdio: "ignore", detached: true })
    .on("error", () => warn("note", "No browser could be started. Open the address in yours."))
    .unref();
}
