import { createReadStream, fstatSync, openSync, statSync } from "node:fs";
import type { ByteSource } from "../../audio/bytes.js";
import type { Converted } from "../../audio/read/convert.js";
import type { Platform, Transcoded, TranscodeOptions } from "../../audio/read/open.js";
import type { PcmAudio } from "../../audio/read/pcm.js";
import { type TaskOptions, throwIfAborted } from "../../core/task.js";
import { FileSource, identityOf } from "../files/file-source.js";
import type { Origin } from "../files/origins.js";
import { copyInto, createScratch, type FileScratch } from "../files/scratch.js";
import { readFailure } from "../files/system-errors.js";
import { type ConversionJob, filesOf, shareSource } from "../workers/share.js";

/** Decodes a file in another thread. Its promise must wait for that thread, since the job's files may then be closed. */
export type RunConversion = (job: ConversionJob, task: TaskOptions) => Promise<Converted>;

/** Files, temporary files and ffmpeg for one call that opens audio. Pass its methods only sources that it made. */
export class NodePlatform implements Platform {
  readonly convert?: Platform["convert"];
  /** The identity on disk of each file that was opened, by its name. */
  private readonly identities = new Map<string, string>();
  private readonly files: FileSource[] = [];

  constructor(runConversion?: RunConversion) {
    if (!runConversion) return;
    this.convert = async (source, conversion, scratch, task) => {
      const { file } = scratch as FileScratch;
      const job = { file: shareSource(source), conversion, scratch: file.share() };
      const converted = await runConversion(job, task);
      file.size = converted.format.length * converted.format.stride;
      return converted;
    };
  }

  readonly createScratch = (name: string): FileScratch => {
    const scratch = createScratch(name);
    this.files.push(scratch.file);
    return scratch;
  };

  /** zlib works in threads of its own, and large pieces keep the round trips to them few. */
  async *gunzip(pieces: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array> {
    const [{ pipeline }, { createGunzip }] = await Promise.all([import("node:stream"), import("node:zlib")]);
    yield* pipeline(pieces, createGunzip({ chunkSize: 2 ** 18 }), () => {});
  }

  async transcode(source: ByteSource, options: TranscodeOptions): Promise<Transcoded[] | undefined> {
    const { transcodeWithFfmpeg } = await import("./ffmpeg.js");
    return transcodeWithFfmpeg(
      source instanceof FileSource ? source : await copyInto(this.createScratch(source.name), source, options),
      this.identities.has(source.name),
      () => this.createScratch(source.name),
      options,
    );
  }

  /** Opens a file. What comes through a pipe is gathered in a scratch first. */
  async open(name: string, location: string | Buffer, { signal }: TaskOptions): Promise<FileSource> {
    try {
      const stats = statSync(location, { bigint: true });
      if (stats.isDirectory()) throw new Error("it is a folder, and one audio file is needed");
      if (stats.isFIFO()) {
        const scratch = this.createScratch(name);
        for await (const bytes of createReadStream(location, { signal })) await scratch.append(bytes);
        return scratch.file;
      }
      if (!stats.isFile()) throw new Error("it is not a file");
      const descriptor = openSync(location, "r");
      const file = FileSource.owning(name, descriptor, fstatSync(descriptor).size);
      this.identities.set(name, identityOf(stats));
      this.files.push(file);
      return file;
    } catch (error) {
      throwIfAborted(signal);
      throw readFailure(name, error);
    }
  }

  /** Closes all but the files that `parts` read. */
  keepOnly(parts: readonly PcmAudio[], names: readonly string[]): Origin {
    const sources = new Set(parts.flatMap((part) => filesOf(part.source)));
    for (const file of this.files) if (!sources.has(file)) file.close();
    return { inputs: this.inputsAmong(names), files: this.files.filter((file) => sources.has(file)) };
  }

  /** The files of `names`, and the zips that hold them, by their identities. */
  inputsAmong(names: readonly string[]): Origin["inputs"] {
    const paths = new Set(
      names.flatMap((name) => name.split("/").map((_, end, parts) => parts.slice(0, end + 1).join("/"))),
    );
    return new Map([...this.identities].flatMap(([name, identity]) => (paths.has(name) ? [[identity, name]] : [])));
  }

  close(): void {
    for (const file of this.files) file.close();
  }

  async closingOnFailure<Result>(work: () => Promise<Result>): Promise<Result> {
    try {
      return await work();
    } catch (error) {
      this.close();
      throw error;
    }
  }
}
