import type { Command } from "commander";

export function defineCompare(program: Command): void {
  program.command("compare").description("Try every method on one song, side by side");
}
