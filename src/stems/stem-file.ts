import type { ByteSource } from "../audio/bytes.js";
import type { PlannedTracks } from "../audio/tracks/planned.js";
import type { Align } from "../audio/tracks/song.js";
import { fileNameOf } from "../core/paths.js";
import type { TaskOptions } from "../core/task.js";

/** A file that may be a stem. */
export interface StemFile {
  /** Its path with forward slashes. Its last part names the track; the folders tell two of one name apart. */
  readonly path: string;
  /** Whether the user chose this very file. One that was only found in a folder may be passed over. */
  readonly isNamed: boolean;
  /** It is not called for a file that its name rules out, such as a backup. */
  open(): ByteSource | Promise<ByteSource>;
}

/** How files become the tracks of a song. */
export interface StemOptions extends TaskOptions {
  /** Which song or take to open, where the files hold several: its name, a glob, or some of its words. */
  readonly song?: string;
  /**
   * `start` starts all stems together, and `timestamps` places each at its Broadcast WAV time reference. By default they
   * start together, unless a `.lof` list beside them says otherwise.
   */
  readonly align?: Align;
  /** Goes on past a file that cannot be read, with a notice in place of the error. */
  readonly skipBadFiles?: boolean;
  /** Tracks to leave out, by name or glob. */
  readonly exclude?: readonly string[];
  /** Tracks to keep that would be left out, such as a click, a mixdown, a copy, or one that `exclude` matches. */
  readonly include?: readonly string[];
  /** Stereo tracks to take as mono: the one live side, or else both summed. */
  readonly mono?: readonly string[];
  /** A saved plan that is to be rendered. The song then has the tracks that the plan was made for. */
  readonly plan?: PlannedTracks;
}

const AUDIO =
  /\.(wave?|bwf|rf64|w64|aif[fc]?|flac|og[ga]|opus|mp[23]|m4[abr]|aac|alac|caf|wma|wv|ape|tta|au|amr|ac3|mka|dsf|mogg)$/i;
/** Video, backups and unfinished downloads hold sound, but nobody means them as stems. */
const NOT_MEANT = /(\.(mov|m4v|avi|mkv|wmv|bak|old|orig|tmp|part|partial|crdownload|download)|~)$/i;
const SYSTEM_LITTER = /^(\._.*|\.DS_Store|\.localized|\.panweave-.*|__MACOSX|Thumbs\.db|desktop\.ini|Icon\r)$/is;

export function hasAudioExtension(path: string): boolean {
  return AUDIO.test(path);
}

/** What operating systems leave in folders, which is not worth a notice. */
export function isSystemLitter(path: string): boolean {
  return path.split("/").some((part) => SYSTEM_LITTER.test(part));
}

export function isMeantAsStem(path: string): boolean {
  return !NOT_MEANT.test(path) && !fileNameOf(path).startsWith(".");
}
