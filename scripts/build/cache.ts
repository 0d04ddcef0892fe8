import { createHash } from "node:crypto";
import { copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, renameSync, statSync } from "node:fs";
import { basename, join } from "node:path";

const FOLDER = "node_modules/.cache/panweave";

/** Runs `make`, which writes `output`, unless an earlier build did so from the same `inputs`: files or folders. */
export async function cached(output: string, inputs: readonly string[], make: () => Promise<void>): Promise<void> {
  const hash = createHash("sha256");
  for (const file of inputs.flatMap(filesIn)) hash.update(basename(file)).update(readFileSync(file));
  const kept = join(FOLDER, hash.digest("hex"));
  if (existsSync(kept)) return copyFileSync(kept, output);
  await make();
  mkdirSync(FOLDER, { recursive: true });
  copyFileSync(output, `${kept}.${process.pid}`);
  renameSync(`${kept}.${process.pid}`, kept);
}

function filesIn(path: string): string[] {
  if (!statSync(path).isDirectory()) return [path];
  const names = readdirSync(path).sort();
  return names.flatMap((name) => filesIn(join(path, name)));
}
