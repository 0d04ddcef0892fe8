// Keeps the notices of opening a song, and decides which failures it goes on past.
import { type Notice, PanweaveError } from "../../core/errors.js";
import { formatCount, formatList } from "../../core/format.js";
import { fileNameOf } from "../../core/paths.js";

export interface Fault {
  readonly path: string;
  readonly error: PanweaveError;
}

/** Errors that are a file's own fault, unlike a full disk or Ctrl-C. */
const FILE_FAULTS = ["not-found", "read-failed", "unsupported-format", "invalid-audio", "limit-exceeded", "no-audio"];

export function isFileFault(error: unknown): error is PanweaveError {
  return error instanceof PanweaveError && FILE_FAULTS.includes(error.code);
}

export class Intake {
  readonly notices: Notice[] = [];
  /** The names of the files that were taken as stems. */
  readonly inputs: string[] = [];
  /** Files that cannot be read. Each stops the song that it turns out to belong to, and no other. */
  readonly faults: Fault[] = [];
  private firstFault?: PanweaveError;

  /** `place` names the folders or files in a message: "Found no audio in PLACE." `title` names their song, if they are one. */
  constructor(
    private readonly place: string,
    private readonly skipBadFiles = false,
    readonly title = "Song",
  ) {}

  copy(): Intake {
    const copy = new Intake(this.place, this.skipBadFiles, this.title);
    copy.notices.push(...this.notices);
    copy.firstFault = this.firstFault;
    return copy;
  }

  /**
   * Throws `error` unless the file can be done without: it has no samples, or never claimed to be audio. With the file's
   * `path`, the error is kept among the `faults` instead.
   */
  passOver(error: unknown, claimsAudio = true, path?: string): void {
    if (!isFileFault(error)) throw error;
    if (claimsAudio && !this.skipBadFiles && error.code !== "no-audio") {
      if (path === undefined) throw error;
      return void this.faults.push({ path, error });
    }
    this.firstFault ??= error;
    this.notices.push({ code: "skipped", message: `Skipped: ${error.message}` });
  }

  skip(what: string, paths: readonly string[], why = ""): void {
    if (paths.length === 0) return;
    const message =
      `Skipped ${formatCount(paths.length, "file")} ${what}: ${formatList(paths.map(fileNameOf))}. ${why}`.trimEnd();
    this.notices.push({ code: "skipped", message });
  }

  nothingLeft(): PanweaveError {
    const reasons = this.notices.map((notice) => notice.message);
    return (
      this.faults[0]?.error ??
      this.firstFault ??
      new PanweaveError("no-audio", [`Found no audio in ${this.place}.`, ...reasons].join(" "))
    );
  }
}
