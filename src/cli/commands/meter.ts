import type { Command } from "commander";

export function defineMeter(program: Command): void {
  program.command("meter").description("Measure a mix's loudness, true peak, balance, width and mono compatibility");
}
