import { Option } from "commander";
import { ALIGNMENTS } from "../../audio/tracks/song.js";
import { checkInstrument } from "../../lineup/corrections.js";
import { INSTRUMENTS } from "../../lineup/instruments.js";
import { choiceOption, listOption, perTrackOption } from "./options.js";

export const STEMS_HELP = "the song's tracks: a folder, a zip, or the files themselves";
export const NAME_HELP = `A track's NAME is its file's name without the extension, and may have wildcards,
as in "Gtr*". A flag that names a track can be repeated.`;

/** For every command that asks who is playing. Their values are the library's `LineupOptions`. */
export function lineupOptions(): Option[] {
  return [
    perTrackOption("--instrument <NAME=KIND>", `say what a track is: ${INSTRUMENTS.join(", ")}`, checkInstrument),
    new Option("--part <NAME,NAME…>", "say that tracks are one instrument").argParser(
      (text, earlier: string[][] = []) => [...earlier, text.split(",")],
    ),
  ];
}

/** For every command that takes stems. */
export function stemOptions(): Option[] {
  const align =
    "timestamps places each stem at its Broadcast WAV time reference (default: start, or as a .lof list says)";
  return [
    new Option("--song <NAME>", "which song or take, where the folder holds several"),
    listOption("--exclude <NAME>", "leave a track out"),
    listOption("--include <NAME>", "keep a track that would be left out, such as a click, a mixdown or a copy"),
    listOption("--mono <NAME>", "take a stereo file as mono: the one side that has music, or else both summed"),
    choiceOption("--align <start|timestamps>", align, ALIGNMENTS),
  ];
}
