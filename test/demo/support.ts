// The demo takes seconds to make, so the files that share a process share it. No test may change it.
import { synthesizeDemo } from "../../src/demo/demo.js";
import { analyze } from "../../src/mix/analyze/analyze.js";

export const demo = synthesizeDemo();
export const demoAnalysis = await analyze(demo);
