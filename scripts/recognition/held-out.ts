// What a mix makes of nameless songs by performers whom the recognizer has never heard.
import { parse } from "node:path";
import type { SoundKind } from "../../src/lineup/evidence.js";
import { type Recognizer, recognize } from "../../src/lineup/sound/recognizer.js";
import { DRUMS, soundsOf } from "../../src/lineup/sound/sound.js";
import { type Analysis, analyze } from "../../src/mix/analyze/analyze.js";
import { setUpPanning } from "../../src/mix/search/setup.js";
import { closeAudio, openStems } from "../../src/node/index.js";
import type { Recording } from "./recordings.js";

export interface Verdict extends Recording {
  readonly found: string;
  /** As one of four: voice, drums, bass or other. */
  readonly isRight: boolean;
  /** Whether it is the song's only voice, bass or drum track, or a lead vocal, and is free to leave the center. */
  readonly isThrown: boolean;
}

export async function analyzeNameless(files: readonly Recording[]): Promise<Analysis> {
  const song = await openStems(files.map(({ path }) => path));
  const tracks = files.map(({ path }, index) => {
    const track = (song.whole ?? song).tracks.find(({ name }) => name === parse(path).name);
    if (!track) throw new Error(`${path} is not in its song.`);
    return { name: `Audio ${index + 1}`, audio: track.audio };
  });
  const analysis = await analyze({ ...song, tracks });
  await closeAudio(song);
  return analysis;
}

export function judge(files: readonly Recording[], analysis: Analysis, recognizer: Recognizer): Verdict[] {
  const tracks = analysis.evidence.tracks.map((sound, track) => ({
    ...sound,
    resembles: recognize(recognizer, analysis.tracks[track].traits),
  }));
  const setup = setUpPanning({ ...analysis, evidence: { ...analysis.evidence, tracks } }, {}, true);
  const familyOf = (kind?: SoundKind) => (kind && DRUMS.includes(kind) ? "drums" : kind);
  return files.flatMap((file, track) => {
    const { kind, path } = file;
    if (!kind) return [];
    const { instrument, mayBe } = setup.lineup.tracks[track];
    const isOnly = files.filter((other) => familyOf(other.kind) === familyOf(kind)).length === 1;
    const isCentral =
      (isOnly && kind !== "other" && kind !== "percussion") || /lead_?vox(1|dt)?\.|vox_lead/i.test(path);
    return {
      ...file,
      found: `${instrument ?? "other"}${mayBe ? `, perhaps ${mayBe}` : ""}`,
      isRight: instrument ? soundsOf(instrument).includes(kind) : kind === "other",
      isThrown: isCentral && setup.tracks[track].fixed !== 0,
    };
  });
}
