import type { Command } from "commander";

export function defineMix(program: Command): void {
  program.command("mix").description("Pan stems into a clear, balanced stereo mix");
}
