declare module "jsfive" {
  export interface Dataset {
    readonly shape: number[];
    readonly attrs: Readonly<Record<string, unknown>>;
    /** All its numbers in one list. They are read and unpacked anew each time. */
    readonly value: number[];
  }

  /** Its methods throw plain text as well as errors. */
  export class File {
    constructor(bytes: ArrayBufferLike);
    readonly keys: string[];
    get(name: string): Dataset;
  }
}
