import type { Command } from "commander";

export function defineMasking(program: Command): void {
  program.command("masking").description("Show which track hides which, where and when");
}
