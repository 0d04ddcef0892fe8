import type { Command } from "commander";

export function defineApp(program: Command): void {
  program.command("app").description("Open the web app");
}
