// What is exported here stays, in every release. test/exports.test.ts holds the list.

export type { WriteOptions, WriteResult } from "../audio/write/write.js";
export type { StemOptions } from "../stems/stem-file.js";
export { closeAudio } from "./files/origins.js";
export { eachSong, openAudio, openStems, type SongEntry } from "./input/open.js";
export { type ExportResult, type ProjectOptions, writeImpulses, writeProject } from "./output/project.js";
export { writeAudio } from "./output/write.js";
