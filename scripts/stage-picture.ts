// Draws the demo song's stage into docs/stage.svg. Build first: npx tsx scripts/stage-picture.ts
import { mkdirSync, writeFileSync } from "node:fs";
import { synthesizeDemo } from "../src/demo/demo.js";
import { analyze } from "../src/mix/analyze/analyze.js";
import { assessPlan } from "../src/mix/assess/assess-plan.js";
import { planMix } from "../src/mix/methods/plan-mix.js";
import { svgFile } from "../src/report/charts/plot.js";
import { stageChart } from "../src/report/mix/stage.js";

const docs = new URL("../docs/", import.meta.url);
const analysis = await analyze(synthesizeDemo());
const stage = stageChart(assessPlan(analysis, planMix(analysis)), { width: 800, height: 440 });
mkdirSync(docs, { recursive: true });
writeFileSync(new URL("stage.svg", docs), svgFile(stage));
