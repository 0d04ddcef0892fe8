import { render } from "preact";
import { CHART_CSS } from "../src/report/theme.js";
import { App } from "./app.js";
import { showError } from "./state/jobs.js";
import { hasChanges, openServedSong } from "./state/session.js";
import "./styles/base.css";
import "./styles/controls.css";
import "./styles/frame.css";
import "./styles/transport.css";
import "./styles/mix.css";
import "./styles/tracks.css";
import "./styles/screens.css";

document.head.prepend(Object.assign(document.createElement("style"), { textContent: CHART_CSS }));
render(<App />, document.body);
addEventListener("beforeunload", (event) => hasChanges() && event.preventDefault());

if (isSecureContext) openServedSong().catch(showError);
else showError("Browsers play this app's audio only from HTTPS or localhost. Open it there, or run: panweave app");
