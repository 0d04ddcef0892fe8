import { invalidOption } from "../../core/checks.js";
import { LOCATE_METHODS, SEGMENTATIONS } from "../../locate/result.js";
import { anyReportOption, choiceOption, Subcommand, valueOption } from "../flags/options.js";

export const locateCommand = new Subcommand("locate")
  .description("Find the sources in a stereo file, and where each is panned")
  .argument("<mix>", "a stereo audio file")
  .addOptions(
    choiceOption(
      "--method <NAME>",
      "search finds the most; mixture is Hjerrild and Christensen's estimator (default: search)",
      LOCATE_METHODS,
    ),
    choiceOption(
      "--segments <NAME>",
      "uniform measures every 600 ms; adaptive fits segments to the music, and is slower (default: uniform)",
      SEGMENTATIONS,
    ),
    valueOption("--split <DIR>", "write a file for each source and a remainder, which sum to the mix", checkFolder),
    choiceOption("--bits <16|24|32>", "of the split files; 16 is dithered (default: 32, float)", [16, 24, 32]),
    anyReportOption("write a page with the measurements, their clusters and the segments"),
  )
  .addOutputOptions()
  .addExamples(
    "panweave locate mix.wav",
    "panweave locate reference.mp3 --report sources.html",
    "panweave locate mix.wav --split parts/",
  )
  .action(async (path, flags) => (await import("../run/locate.js")).runLocate(path, flags));

function checkFolder(name: string, text: string): string {
  if (text === "") throw invalidOption(name, "a folder", text);
  return text;
}
