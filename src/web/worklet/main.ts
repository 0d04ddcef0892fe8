import { MIXER_NAME, PANNER_NAME } from "../messages.js";
import { MixerProcessor } from "./mixer-processor.js";
import { PannerProcessor } from "./panner-processor.js";

registerProcessor(MIXER_NAME, MixerProcessor);
registerProcessor(PANNER_NAME, PannerProcessor);
