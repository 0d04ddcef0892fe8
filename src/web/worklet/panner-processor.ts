import { DynamicPanner } from "../../motion/dynamic-panner.js";
import type { MoveOptions } from "../../motion/settings/options.js";
import type { PannerSetup, PannerState } from "../messages.js";
import { Processor } from "./processor.js";

const REPORTS_PER_SECOND = 60;

export class PannerProcessor extends Processor<PannerSetup> {
  private options: MoveOptions;
  private panner: DynamicPanner;
  private isStereo = false;
  private sinceReport = 0;

  constructor({ processorOptions }: { processorOptions: PannerSetup }) {
    super();
    this.options = processorOptions.options;
    this.panner = new DynamicPanner({ sampleRate, channelCount: 1 }, this.options);
  }

  protected configure({ options }: PannerSetup): void {
    this.options = options;
    this.panner.configure(options);
  }

  protected run(inputs: Float32Array[][], outputs: Float32Array[][]): void {
    // Web Audio tells an input's channels only once it plays.
    if (!this.isStereo && inputs[0].length === 2) {
      this.isStereo = true;
      this.panner = new DynamicPanner({ sampleRate, channelCount: 2 }, this.options);
    }
    this.panner.process(inputs[0], outputs[0], inputs[1]);
    this.sinceReport += outputs[0][0].length;
    if (this.sinceReport < sampleRate / REPORTS_PER_SECOND) return;
    const { amount, position, detectorValue } = this.panner;
    this.port.postMessage({ amount, position, detectorValue } satisfies PannerState);
    this.sinceReport = 0;
  }
}
