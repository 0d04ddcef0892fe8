import { DISPOSE } from "../messages.js";

/** A processor that takes new setups from its node, and runs until the node is disposed of. */
export abstract class Processor<Setup> extends AudioWorkletProcessor {
  private isDisposed = false;

  constructor() {
    super();
    this.port.onmessage = ({ data }: MessageEvent<Setup | typeof DISPOSE>) => {
      if (data === DISPOSE) this.isDisposed = true;
      else this.configure(data);
    };
  }

  process(inputs: Float32Array[][], outputs: Float32Array[][]): boolean {
    if (!this.isDisposed) this.run(inputs, outputs);
    return !this.isDisposed;
  }

  protected abstract configure(setup: Setup): void;

  /** An input has no channels while nothing plays into it. */
  protected abstract run(inputs: Float32Array[][], outputs: Float32Array[][]): void;
}
