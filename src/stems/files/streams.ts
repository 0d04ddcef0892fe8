// A file may hold several stems, as streams or channels. A saved plan decides whether it is one track or several.
import type { ByteSource } from "../../audio/bytes.js";
import type { Foreign, Header } from "../../audio/formats/header.js";
import { inspect, type Platform } from "../../audio/read/open.js";
import { isSurround } from "../../audio/read/surround.js";
import { takesFileAs } from "../../audio/tracks/planned.js";
import { baseNameOf, fileNameOf } from "../../core/paths.js";
import type { StemFile, StemOptions } from "../stem-file.js";
import type { Stem } from "./layout.js";

const NO_LAYOUT = { channelMask: 0, channelOrder: undefined };
const SPEAKER_NAME = /(^|[\s._-])([fbsr]?[lrc](s|ss|rs|sr)?|lfe|sub|left|right|cent(er|re))(\s|$)/i;

/** A stem for each audio stream of the file. Several are numbered: `Take 1`, `Take 2`… */
export async function stemsIn(
  { path, isNamed }: StemFile,
  file: ByteSource,
  found: Header | Foreign,
  platform: Platform,
  { plan, signal }: StemOptions,
): Promise<Stem[]> {
  const planned = takesFileAs(plan, baseNameOf(path));
  // To make one track of any file, take its first stream, and fold that down by the layout that ffmpeg guesses.
  const reading = { isOneStream: planned === "one", guessesLayout: planned === "one", signal };
  const streams = await inspect(file, found, platform, reading);
  const stub = path.slice(0, -fileNameOf(path).length) + baseNameOf(path);
  return streams.map(({ source, header }, index) => {
    const isTracks = planned && streams.length === 1 ? planned === "several" : namesInstruments(header);
    return {
      path: streams.length > 1 ? `${stub} ${index + 1}.wav` : path,
      isNamed,
      source,
      header:
        isTracks && header.codec === "pcm" && isSurround(header.format)
          ? { ...header, format: { ...header.format, ...NO_LAYOUT } }
          : header,
    };
  });
}

/** Some recorders claim a surround layout whatever is plugged in. Channels that are named for instruments belie it. */
function namesInstruments({ labels = [] }: Header): boolean {
  const others = labels.filter((label) => label && !SPEAKER_NAME.test(label));
  return others.length > labels.length / 2;
}
