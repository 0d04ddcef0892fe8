// Which of the files that were handed over are stems.
import type { ByteSource } from "../../audio/bytes.js";
import { readHeader } from "../../audio/formats/recognize.js";
import { isZip, refuseArchive } from "../../audio/formats/zip/zip.js";
import type { Platform } from "../../audio/read/open.js";
import { fileNamesFor } from "../../audio/tracks/file-names.js";
import { nameKey } from "../../audio/tracks/track-names.js";
import { baseNameOf, fileNameOf, folderOf } from "../../core/paths.js";
import { startStage } from "../../core/task.js";
import { hasAudioExtension, isMeantAsStem, isSystemLitter, type StemFile, type StemOptions } from "../stem-file.js";
import { filesInZip } from "./archives.js";
import { type Intake, isFileFault } from "./intake.js";
import { layOutTracks, type Stem } from "./layout.js";
import { isStartList, type StartList } from "./start-lists.js";
import { stemsIn } from "./streams.js";

/** The files that are stems, in the order given, with their headers, and the lists that say when they start. */
export async function selectStems(
  files: readonly StemFile[],
  platform: Platform,
  intake: Intake,
  options: StemOptions,
): Promise<{ stems: Stem[]; lists: StartList[] }> {
  const advance = startStage("opening", options);
  const found: Stem[] = [];
  const lists: StartList[] = [];
  const others: string[] = [];
  const archives: ByteSource[] = [];
  const zips: { file: StemFile; source: ByteSource }[] = [];
  const take = async (file: StemFile, isZipped = false): Promise<void> => {
    const { path, isNamed } = file;
    if (isSystemLitter(isNamed ? fileNameOf(path) : path) && (!isNamed || files.length > 1)) return;
    let isSidecar = false;
    try {
      const source = isNamed || isMeantAsStem(path) ? await file.open() : undefined;
      if (source && isStartList(path)) return void lists.push({ path, source });
      if (source && !isZipped && (/\.zip$/i.test(path) || files.length === 1) && (await isZip(source))) {
        return void zips.push({ file, source });
      }
      if (source && /\.(7z|rar|tar|tgz|gz)$/i.test(path)) archives.push(source);
      const header = source && (await readHeader(source));
      const isKnown = header?.codec !== "foreign" || header.description !== undefined;
      // A shell's `stems/*` names the notes and peak files too. Named, they are still tried with ffmpeg.
      isSidecar = !isKnown && !hasAudioExtension(path) && (!isNamed || (files.length > 1 && /\.\w+$/.test(path)));
      if (!source || !header || (isSidecar && !isNamed)) others.push(path);
      else found.push(...(await stemsIn(file, source, header, platform, options)));
    } catch (error) {
      if (isSidecar && isFileFault(error)) others.push(path);
      else intake.passOver(error, isNamed || hasAudioExtension(path), path);
    }
  };
  for (const [index, file] of files.entries()) {
    await take(file);
    await advance((index + 1) / files.length);
  }
  // A zip beside other stems is most often the one that they came out of, and a shell's `*` names it too.
  const hasLooseStems = found.some((stem) => !stem.header.role);
  const isUnpacked = (file: StemFile): boolean => found.some((stem) => baseNameOf(stem.path) === baseNameOf(file.path));
  for (const { file, source } of zips) {
    const passOverZip = (error: unknown): StemFile[] => {
      intake.passOver(error, true, `${file.path}/`);
      return [];
    };
    const isPassedOver = hasLooseStems && !file.isNamed;
    const inside = isPassedOver ? [] : await filesInZip(file, source, platform, options).catch(passOverZip);
    if (isPassedOver || (hasLooseStems && inside.some(isUnpacked))) others.push(file.path);
    else for (const entry of inside) await take(entry, true);
  }
  for (const archive of found.length === 0 ? archives : []) await refuseArchive(archive);
  intake.skip("besides the stems", others);
  const stems = withoutOwnOutput(found, intake, options.plan);
  if (stems.length === 0)
    intake.skip(
      "with no stems beside it",
      lists.map(({ path }) => path),
      "Give its folder.",
    );
  if (stems.length === 0) throw intake.nothingLeft();
  intake.inputs.push(...[...stems, ...lists].map(({ source }) => source.name));
  return { stems, lists };
}

/**
 * Leaves out what an earlier run wrote into the folder: a mix always, and exported stems where they stand beside the
 * files they were made from. A folder of exported stems alone is a song like any other.
 */
function withoutOwnOutput(found: readonly Stem[], intake: Intake, plan: StemOptions["plan"]): Stem[] {
  const marked = (role: string): Stem[] => found.filter((stem) => !stem.isNamed && stem.header.role === role);
  const [mixes, exported] = [marked("mix"), marked("stem")];
  const taken = new Set(found.filter((stem) => !mixes.includes(stem) && !exported.includes(stem)));
  const folders = [...new Set(exported.map((stem) => folderOf(stem.path)))];
  for (const folder of folders.sort((a, b) => a.split("/").length - b.split("/").length)) {
    const tracks = layOutTracks(found.filter((stem) => taken.has(stem)));
    // One song among several exports its tracks without the folders that tell them from the other songs'.
    const names = tracks.flatMap(({ name, ownName = name }) => (plan && !plan.song ? name : [name, ownName]));
    const originals = new Set(fileNamesFor([...new Set(names)], "").map(nameKey));
    const isInFolder = (stem: Stem): boolean => folderOf(stem.path) === folder;
    const inFolder = exported.filter(isInFolder);
    const fresh = inFolder.filter((stem) => !originals.has(nameKey(baseNameOf(stem.path))));
    // A folder that holds only an export goes as a whole, with the stems of tracks that have since been removed.
    if (fresh.length === inFolder.length || [...taken].some(isInFolder)) for (const stem of fresh) taken.add(stem);
  }
  const skipped = [...mixes, ...exported.filter((stem) => !taken.has(stem))].map((stem) => stem.path);
  intake.skip("that panweave wrote", skipped, "To use one as a stem, name it.");
  for (const { header, path } of taken.size > 1 ? taken : []) {
    const message = `${fileNameOf(path)} is a mix that panweave wrote. It is taken as a stem because it was named.`;
    if (header.role === "mix") intake.notices.push({ code: "mix-as-stem", message });
  }
  return found.filter((stem) => taken.has(stem));
}
