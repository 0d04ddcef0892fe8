// What the operating system reports, in words that name the file and the cause.
import { PanweaveError } from "../../core/errors.js";

const CAUSES: Readonly<Record<string, string>> = {
  EACCES: "permission denied",
  EBADF: "it has been closed",
  EBUSY: "another program holds it open. Close it there",
  EDQUOT: "the disk quota is used up",
  EEXIST: "a file stands where a folder should be",
  EFBIG: "it would pass the largest file size allowed there",
  EIO: "the disk reported an error",
  EISDIR: "it is a folder",
  ELOOP: "its links go round in a circle",
  EMFILE: "too many files are open. Raise the limit with ulimit -n",
  ENAMETOOLONG: "its name is too long",
  ENOENT: "there is no such file or folder",
  ENOSPC: "the disk is full (no space left on the device)",
  ENOTDIR: "a file stands where a folder should be",
  EPERM: "permission denied",
  EPIPE: "the pipe was closed at its other end",
  EROFS: "the disk is read-only",
};

export function systemCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

function causeOf(error: unknown): string {
  // Windows has one code for a file that may not be replaced and for one that is in use.
  if (systemCode(error) === "EPERM" && (error as NodeJS.ErrnoException).syscall === "rename") {
    return `permission denied, or ${CAUSES.EBUSY}`;
  }
  return CAUSES[systemCode(error) ?? ""] ?? (error instanceof Error ? error.message : String(error));
}

export function readFailure(name: string, error: unknown): PanweaveError {
  if (error instanceof PanweaveError) return error;
  const code = systemCode(error) === "ENOENT" ? "not-found" : "read-failed";
  return new PanweaveError(code, `Cannot read ${name}: ${causeOf(error)}.`, { cause: error });
}

export function writeFailure(name: string, error: unknown, remedy = ""): PanweaveError {
  if (error instanceof PanweaveError) return error;
  const message = `Cannot write ${name}: ${causeOf(error)}. ${remedy}`.trimEnd();
  return new PanweaveError("write-failed", message, { cause: error });
}

/** Runs file-system calls that read `name`. */
export function reading<Result>(name: string, calls: () => Result): Result {
  try {
    return calls();
  } catch (error) {
    throw readFailure(name, error);
  }
}

/** Runs file-system calls that write `name`. */
export function writing<Result>(name: string, calls: () => Result, remedy?: string): Result {
  try {
    return calls();
  } catch (error) {
    throw writeFailure(name, error, remedy);
  }
}
