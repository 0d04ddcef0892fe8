export { openAudio, openStems } from "./open.js";
