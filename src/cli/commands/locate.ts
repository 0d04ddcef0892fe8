import type { Command } from "commander";

export function defineLocate(program: Command): void {
  program.command("locate").description("Find the sources in a stereo file, and where each is panned");
}
