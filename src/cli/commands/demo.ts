import type { Command } from "commander";

export function defineDemo(program: Command): void {
  program.command("demo").description("Synthesize a short band, and mix it");
}
