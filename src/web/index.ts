// What is exported here stays, in every release. test/exports.test.ts holds the list.
export {
  createDynamicPannerNode,
  type DynamicPannerNode,
  type DynamicPannerNodeOptions,
} from "./dynamic-panner-node.js";
export type { PanweaveNode } from "./load.js";
export type { PannerState } from "./messages.js";
export { createPlanNode, type PlanNode, type PlanNodeOptions } from "./plan-node.js";
export { createRealtimeNode, type RealtimeNode, type RealtimeNodeOptions } from "./realtime-node.js";
