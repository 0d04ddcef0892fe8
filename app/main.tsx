import "./styles/base.css";
import "./styles/controls.css";
import "./styles/frame.css";
import "./styles/transport.css";
import "./styles/mix.css";
import "./styles/stage.css";
import "./styles/desk.css";
import "./styles/tracks.css";
import "./styles/screens.css";
import { render } from "preact";
import { CHART_CSS } from "../src/report/charts/colors.js";
import { App } from "./app.js";
import { showError } from "./state/jobs.js";
import { openServedSong } from "./state/session.js";

document.head.prepend(Object.assign(document.createElement("style"), { textContent: CHART_CSS }));
render(<App />, document.body);

if (hasSimd()) openServedSong().catch(showError);
else showError("This browser has no WebAssembly SIMD, which all of panweave needs. Safari has it from 16.4 on.");

/** The bytes are a module with one function, which makes a vector. */
function hasSimd(): boolean {
  const bytes = [0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 0, 1, 123, 3, 2, 1, 0, 10, 8, 1, 6, 0, 65, 0, 253, 15, 11];
  return globalThis.WebAssembly?.validate(Uint8Array.from(bytes)) ?? false;
}
