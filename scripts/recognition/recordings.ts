// Real playing and singing. Every label is read from a file's name: nobody has listened to check it.
import { readdirSync } from "node:fs";
import { join, parse } from "node:path";
import type { SoundKind } from "../../src/lineup/evidence.js";
import type { AudioCache, Clip } from "./clips.js";

/** The first that fits a name counts. Without a kind, the name leaves too much open and the track is not used. */
const KINDS_BY_NAME: readonly (readonly [RegExp, SoundKind?])[] = [
  [/effect|sweep|sample|scratch|slide$|stab|pad_bass|build|outro_drum/],
  [/vox|vocal|sing|speech|soprano|vignesh/, "voice"],
  [/kick/, "kick"],
  [/snare/, "snare"],
  [/tom\d/, "tom"],
  [/overhead/, "overheads"],
  [/hat|tops|perc|tambourine|tabla|bendir|mridangam|safari/, "percussion"],
  [/drum|beat|amen|compus|industrial/, "kit"],
  [/bass/, "bass"],
  [/./, "other"],
];

/** Folders whose names begin alike share a performer or a data set. DSD100 is a part of MUSDB18. */
export function performerOf(song: string): string {
  return song.split("-")[0].replace("dsd100", "musdb");
}

export function kindByName(name: string): SoundKind | undefined {
  return KINDS_BY_NAME.find(([pattern]) => pattern.test(name.toLowerCase()))?.[1];
}

export interface Recording {
  readonly path: string;
  readonly song: string;
  readonly performer: string;
  readonly kind?: SoundKind;
}

/** `data` has `stems`, `multitracks` and `songs`, with a folder for each song, and `sources`, with single files. */
export function listRecordings(data: string): Recording[] {
  return ["stems", "multitracks", "songs", "sources"].flatMap((set) =>
    readdirSync(join(data, set), { recursive: true, encoding: "utf8" })
      .filter((file) => /\.(ogg|flac|wav)$/.test(file))
      .sort()
      .map((file) => {
        const { dir, name } = parse(file);
        const performer = set === "songs" || set === "sources" ? set : performerOf(dir);
        return { path: join(data, set, file), song: join(set, dir), performer, kind: kindByName(name) };
      }),
  );
}

const GAME_SONGS = "/usr/share/games/fretsonfire/data/songs";
const LOOPS = "/usr/share/sonic-pi/samples";

/** Guitar tracks from Frets on Fire, and drum loops from Sonic Pi. */
function listPackaged(): Recording[] {
  const guitars = readdirSync(GAME_SONGS, { recursive: true, encoding: "utf8" })
    .filter((file) => /^(muldjord|sectoid)\/.*guitar\.ogg$/.test(file))
    .sort()
    .map((file) => ({ path: join(GAME_SONGS, file), performer: file.split("/")[0] }));
  const loops = ["amen_full", "breakbeat", "compus", "industrial", "perc1", "perc2", "safari"].map((name) => ({
    path: join(LOOPS, `loop_${name}.flac`),
    performer: "sonicpi",
  }));
  return [...guitars, ...loops].map((file) => ({ ...file, song: "", kind: kindByName(parse(file.path).name) }));
}

export function recordedClips(data: string, cache: AudioCache): Clip[] {
  // A track that is called just that may hold a whole kit. It is checked as drums, but teaches nothing.
  const files = [...listRecordings(data), ...listPackaged()].filter(({ path }) => !/percussion\.\w+$/i.test(path));
  return files.flatMap(({ path, song, performer, kind }) =>
    kind ? { name: join(song, parse(path).name), kind, performer, isReal: true, samples: cache.decode(path) } : [],
  );
}
