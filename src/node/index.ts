export { openAudio, openStems } from "./open.js";
export { writeAudio } from "./write.js";
