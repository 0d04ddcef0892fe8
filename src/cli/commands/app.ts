import { numberOption, Subcommand } from "../flags/options.js";

/** The app listens here unless the port is taken. */
const USUAL_PORT = 7260;
const PORT_RANGE = { min: 0, max: 65535, integer: true };

export const appCommand = new Subcommand("app")
  .description("Open the web app: hear the mix, move tracks by hand, and export")
  .argument("[stems...]", "a folder, a zip or audio files, to load at the start")
  .addOption(numberOption("--port <N>", `0 picks a free one (default: ${USUAL_PORT}, if it is free)`, PORT_RANGE))
  .option("--no-open", "only print the address; do not open a browser")
  .addExamples("panweave app", "panweave app stems/", "panweave app stems/ --port 0 --no-open")
  .action(async (stems, { port, open }) =>
    (await import("../run/app.js")).runApp(stems, port === undefined ? [USUAL_PORT, 0] : [port], open),
  );
