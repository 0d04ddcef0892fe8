import type { Command } from "commander";

export function defineMove(program: Command): void {
  program.command("move").description("Move a sound with its own level or brightness, in stereo or 3D");
}
