// Times every command. Name parts to run only those, and a song to loop: npm run bench -- mix scale --stems FOLDER
import { mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { table } from "../src/cli/text.js";
import { checkChoice } from "../src/core/checks.js";
import { formatPercent } from "../src/core/format.js";
import { METHOD_NAMES } from "../src/mix/methods/list.js";
import { bandIn, encodeStems, writeStems } from "./input.js";
import {
  alternate,
  type Command,
  ffmpeg,
  ffmpegMixdown,
  inARow,
  MP3,
  panweave,
  program,
  type Run,
  WAV,
} from "./measure.js";

const [DURATION, SHORT] = [240, 5];
const { values, positionals } = parseArgs({ options: { stems: { type: "string" } }, allowPositionals: true });
const band = await bandIn(values.stems);
const folder = mkdtempSync(join(tmpdir(), "panweave-bench-"));
const [stems, mix, output] = ["stems", "mix.wav", "output.wav"].map((name) => join(folder, name));
process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
process.on("SIGINT", () => process.exit(130));

let wide: Promise<string> | undefined;
/** A large multitrack, most of whose tracks are silent for most of the song. */
function wideSong(): Promise<string> {
  wide ??= writeStems(join(folder, "wide"), band, 64, DURATION).then(() => join(folder, "wide"));
  return wide;
}

const mixOf = (song: string, ...flags: string[]): Command => panweave("mix", song, "-o", output, ...flags);

/** Runs the commands in turn, and prints each against the first. */
function compare(
  commands: Readonly<Record<string, Command>>,
  rounds: number,
  durations: readonly number[] = [],
): Run[] {
  const runs = alternate(Object.values(commands), rounds);
  const rows = Object.keys(commands).map((name, index) => {
    const { wall, cpu, megabytes } = runs[index];
    const duration = durations[index] ?? DURATION;
    const speed = duration > 0 ? (duration / wall).toFixed(0) : "";
    return [
      name,
      wall.toFixed(2),
      (wall / runs[0].wall).toFixed(2),
      speed,
      cpu?.toFixed(2) ?? "",
      megabytes?.toFixed(0) ?? "",
    ];
  });
  console.log(
    `\n${table([["", "seconds", "ratio", "× real time", "CPU seconds", "MB"], ...rows], "lrrrrr").join("\n")}`,
  );
  return runs;
}

function printStages({ wall, stages = [] }: Run): void {
  const starts = [["starting", 0] as const, ...stages];
  const spans = starts.map(
    ([name, start], index) => `${name} ${((starts[index + 1]?.[1] ?? wall) - start).toFixed(2)}`,
  );
  console.log(`\nWhere the seconds go: ${spans.join(", ")}`);
}

const PARTS = {
  async mix(files: readonly string[]) {
    const commands = {
      "ffmpeg pan + amix": ffmpegMixdown(files, output),
      mix: mixOf(stems),
      "mix --threads 1": mixOf(stems, "--threads", "1"),
      "mix --unmask": mixOf(stems, "--unmask"),
      "mix --format binaural": mixOf(stems, "--format", "binaural"),
    };
    printStages(compare(commands, 5)[1]);
    const help = program(process.execPath, "dist/cli.js", "--help");
    compare({ "node -e 0": program(process.execPath, "-e", "0"), "--help": help }, 21, [0, 0]);
  },

  async formats(files: readonly string[]) {
    for (const extension of ["flac", "mp3"]) {
      const encoded = encodeStems(files, join(folder, extension), extension);
      compare({ [`ffmpeg of ${extension}`]: ffmpegMixdown(encoded, output), mix: mixOf(join(folder, extension)) }, 3);
    }
    const [zip, unzipped, song] = ["stems.zip", "unzipped", "song.mp3"].map((name) => join(folder, name));
    program("zip", "-qj", zip, ...files)();
    const members = files.map((file) => file.replace(stems, unzipped));
    const unzip = program("unzip", "-qo", zip, "-d", unzipped);
    compare({ "unzip, then ffmpeg": inARow(unzip, ffmpegMixdown(members, output)), mix: mixOf(zip) }, 3);
    compare({ "ffmpeg to mp3": ffmpegMixdown(files, song, MP3), mix: panweave("mix", stems, "-o", song) }, 3);
  },

  async finish(files: readonly string[]) {
    const plain = join(folder, "plain.wav");
    const loudnorm = ffmpeg("-i", plain, "-af", "loudnorm=I=-14:TP=-1", "-ar", "48000", ...WAV, output);
    const commands = {
      "ffmpeg, then loudnorm": inARow(ffmpegMixdown(files, plain), loudnorm),
      "mix --finish": mixOf(stems, "--finish"),
    };
    printStages(compare(commands, 3)[1]);
  },

  async methods() {
    const methods = METHOD_NAMES.map((method) => [`--method ${method}`, mixOf(stems, "--method", method)]);
    const alone = ["realtime", "spectral"].map((method) => [
      `--method ${method} --threads 1`,
      mixOf(stems, "--method", method, "--threads", "1"),
    ]);
    compare(Object.fromEntries([...methods, ...alone]), 1);
  },

  async commands([track]: readonly string[]) {
    const move = (...flags: string[]): Command => panweave("move", track, "-o", output, ...flags);
    const commands = {
      mix: mixOf(stems),
      masking: panweave("masking", stems),
      meter: panweave("meter", mix),
      move: move(),
      "move --by brightness": move("--by", "brightness"),
      "move, third order": move("--format", "ambix", "--order", "3"),
    };
    compare(commands, 3);
    const locate = (segments: string): Command => panweave("locate", mix, "--segments", segments);
    compare(
      {
        mix: mixOf(stems),
        "locate, uniform": locate("uniform"),
        "locate, adaptive": locate("adaptive"),
        compare: panweave("compare", stems),
      },
      1,
    );
  },

  async scale() {
    const long = join(folder, "long");
    await writeStems(long, band, 16, 10 * DURATION);
    const commands = {
      "16 tracks, 4 minutes": mixOf(stems),
      "64 tracks": mixOf(await wideSong()),
      "40 minutes": mixOf(long),
    };
    compare(commands, 3, [DURATION, DURATION, 10 * DURATION]);
    const finished = { "--finish, 4 minutes": mixOf(stems, "--finish"), "40 minutes": mixOf(long, "--finish") };
    compare(finished, 1, [DURATION, 10 * DURATION]);
  },

  async tracks() {
    const commands: Record<string, Command> = {};
    for (const count of [50, 500]) {
      // With their names, so many would pass for several takes of a small band.
      await writeStems(join(folder, `${count}`), band, count, SHORT, { steadyTracks: count, isNamed: false });
      commands[`${count} tracks of ${SHORT} s`] = mixOf(join(folder, `${count}`));
    }
    compare(commands, 3, [SHORT, SHORT]);
  },

  async app() {
    const { benchApp } = await import("./app.js");
    const songs = [await benchApp(stems), await benchApp(stems, "Headphones"), await benchApp(await wideSong())];
    const rows = [
      ["The app", "16 tracks", "16, binaural", "64 tracks"],
      ["From the drop to the first sound", ...songs.map(({ firstSound }) => `${firstSound.toFixed(2)} s`)],
      ["From the drop to the plan", ...songs.map(({ firstPlan }) => `${firstPlan.toFixed(2)} s`)],
      ["From a drag to the new plan", ...songs.map(({ replan }) => `${replan.toFixed(2)} s`)],
      ["Dropouts in five drags", ...songs.map(({ dropouts }) => String(dropouts))],
      ["The audio thread's load", ...songs.map(({ workletLoad }) => formatPercent(workletLoad))],
    ];
    console.log(`\n${table(rows, "lrrr").join("\n")}`);
  },
};

const names = Object.keys(PARTS) as (keyof typeof PARTS)[];
const asked = positionals.map((name) => checkChoice("A part", name, names));
console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.versions.node}`);
console.log("16 mono 24-bit 48 kHz tracks of 4 minutes; whole commands, median of alternating runs");
const files = await writeStems(stems, band, 16, DURATION);
panweave("mix", stems, "-o", mix, "--method", "static")();
for (const name of asked.length > 0 ? asked : names) await PARTS[name](files);
