export { type Audio, type AudioShape, type AudioStream, createAudio, readAll } from "./audio/audio.js";
export { createSong, type Song, type Track } from "./audio/song.js";
export { type ErrorCode, type Notice, PanweaveError } from "./core/errors.js";
export type { Progress, TaskOptions } from "./core/task.js";
