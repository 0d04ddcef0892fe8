/** What went wrong, for programs. A code keeps its meaning in every release. */
export type ErrorCode =
  | "invalid-option"
  | "unknown-track"
  | "invalid-plan"
  | "plan-mismatch"
  | "invalid-layout"
  | "invalid-hrtf"
  | "not-found"
  | "read-failed"
  | "no-audio"
  | "unsupported-format"
  | "invalid-audio"
  | "limit-exceeded"
  | "would-overwrite"
  | "write-failed"
  | "aborted";

/** Every failure that panweave foresees. The message names the cause and, where there is one, the remedy. */
export class PanweaveError extends Error {
  override readonly name = "PanweaveError";

  constructor(
    readonly code: ErrorCode,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

/** Something that was skipped, converted or assumed, and that the user should know. */
export interface Notice {
  /** A short stable word for programs, such as `resampled`. */
  readonly code: string;
  readonly message: string;
}
