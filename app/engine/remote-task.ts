// Lets a long call's progress and its abort signal cross between the page and a worker.
import { transferHandlers } from "comlink";
import type { Progress, TaskOptions } from "../../src/core/task.js";

const REPORT_EVERY_MS = 150;

export class RemoteTask implements TaskOptions {
  constructor(
    readonly signal: AbortSignal,
    readonly onProgress: (progress: Progress) => void = () => {},
  ) {}
}

transferHandlers.set("task", {
  canHandle: (value) => value instanceof RemoteTask,

  serialize({ signal, onProgress }: RemoteTask) {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = ({ data }: MessageEvent<Progress>) => onProgress(data);
    if (signal.aborted) port1.postMessage("abort");
    signal.addEventListener("abort", () => port1.postMessage("abort"));
    return [port2, [port2]];
  },

  deserialize(port: MessagePort) {
    const stop = new AbortController();
    let lastReport = 0;
    port.onmessage = () => stop.abort();
    return new RemoteTask(stop.signal, (progress) => {
      if (progress.fraction > 0 && Date.now() - lastReport < REPORT_EVERY_MS) return;
      lastReport = Date.now();
      port.postMessage(progress);
    });
  },
});
