// DAWproject 1.0, for Bitwig, Studio One and Cubase: a zip of two XML files and the audio.
import manifest from "../../../package.json" with { type: "json" };
import { type ByteSource, bytesInMemory, type Scratch } from "../../audio/bytes.js";
import type { Notice } from "../../core/errors.js";
import type { Decibels, Position } from "../../core/units.js";
import { decibelsToGain, gainToDecibels } from "../../dsp/math.js";
import { type Daw, type Project, type ProjectPart, type ProjectTrack, tracksOf } from "../project.js";
import { type Attributes, escapeXml, xml, xmlDocument } from "../xml.js";
import { writeZip } from "./archive.js";

/** The volume that every host's fader reaches. */
const MOST_VOLUME = 2;
const TEMPO = 120;

const POTS: Notice = {
  code: "project-approximate",
  message:
    "DAWproject has no pan law, and its pots cannot keep the lows centered or turn a stereo image: " +
    "the project comes near to the mix, but is not the same.",
};

export const dawproject: Daw = {
  name: "DAWproject",
  plays: ["wav"],
  canLink: () => false,
  hasEffects: false,
  hasPolarity: false,
  mostGain: gainToDecibels(MOST_VOLUME),
  start(file, _title, platform, task) {
    // A zip takes one file after another, and stems are rendered side by side.
    const scratches: Scratch[] = [];
    return {
      createMedia(name) {
        const path = `audio/${name}`;
        const scratch = platform.createScratch(path);
        scratches.push(scratch);
        return { path, file: { path, write: (bytes) => scratch.append(bytes) } };
      },
      async finish(project) {
        const metadata = xml("MetaData", {}, `<Title>${escapeXml(project.title)}</Title>`);
        const texts = [xmlFile("project.xml", projectElement(project)), xmlFile("metadata.xml", metadata)];
        try {
          await writeZip(file, [...texts, ...(await Promise.all(scratches.map((one) => one.finish())))], task);
        } finally {
          for (const scratch of scratches) scratch.close?.();
        }
        return tracksOf(project).some(({ clip, position }) => position !== 0 || clip.channelCount === 1) ? [POTS] : [];
      },
    };
  },
};

function xmlFile(name: string, root: string): ByteSource {
  return bytesInMemory(name, new TextEncoder().encode(xmlDocument(root)));
}

function projectElement(project: Project): string {
  const tracks = tracksOf(project);
  const idOf = (track: ProjectTrack): string => `track${tracks.indexOf(track)}`;
  const partElement = ({ name, color, tracks }: ProjectPart, index: number): string[] => {
    const id = `part${index}`;
    const members = tracks.map((track) => {
      const destination = `${tracks.length > 1 ? id : "master"}-channel`;
      // On a stereo channel a host may give a mono track a balance control in place of a pan pot.
      const route = { role: "regular", audioChannels: track.clip.channelCount, destination };
      const attributes = { id: idOf(track), name: track.name, color, contentType: "audio", loaded: "true" };
      return xml("Track", attributes, channel(idOf(track), route, track.gain, track.position));
    });
    if (members.length === 1) return members;
    const bus = channel(id, { role: "submix", audioChannels: 2, destination: "master-channel" }, 0);
    return [xml("Track", { id, name, color, contentType: "tracks", loaded: "true" }, bus, members)];
  };
  return xml(
    "Project",
    { version: "1.0" },
    xml("Application", { name: manifest.name, version: manifest.version }),
    xml(
      "Transport",
      {},
      xml("Tempo", { id: "tempo", unit: "bpm", value: TEMPO, min: 20, max: 666 }),
      xml("TimeSignature", { id: "meter", numerator: 4, denominator: 4 }),
    ),
    xml(
      "Structure",
      {},
      project.parts.map(partElement),
      xml(
        "Track",
        { id: "master", name: "Master", contentType: "audio notes", loaded: "true" },
        channel("master", { role: "master", audioChannels: 2 }, project.gain),
      ),
    ),
    xml(
      "Arrangement",
      { id: "arrangement" },
      xml(
        "Lanes",
        { timeUnit: "seconds" },
        tracks.map((track) => lane(idOf(track), track, project)),
      ),
    ),
  );
}

function channel(id: string, route: Attributes, gain: Decibels, position: Position = 0): string {
  const volume = { unit: "linear", value: decibelsToGain(gain), min: 0, max: MOST_VOLUME };
  return xml(
    "Channel",
    { id: `${id}-channel`, ...route, solo: "false" },
    xml("Mute", { id: `${id}-mute`, name: "Mute", value: "false" }),
    xml("Pan", { id: `${id}-pan`, name: "Pan", unit: "normalized", value: (position + 1) / 2, min: 0, max: 1 }),
    xml("Volume", { id: `${id}-volume`, name: "Volume", ...volume }),
  );
}

/** In seconds and without warping, so that the tempo, which panweave does not know, stretches nothing. */
function lane(id: string, { name, clip, gain, automation }: ProjectTrack, { sampleRate }: Project): string {
  const [time, duration, playStart] = [clip.start, clip.length, clip.skip ?? 0].map((samples) => samples / sampleRate);
  const format = { channels: clip.channelCount, sampleRate, duration: playStart + duration, timeUnit: "seconds" };
  const audio = xml("Audio", format, xml("File", { path: clip.paths[0] }));
  const placed = xml("Clip", { name, time, duration, contentTimeUnit: "seconds", playStart }, audio);
  const points = automation?.map(([at, ride]) =>
    xml("RealPoint", { time: at, value: decibelsToGain(gain + ride), interpolation: "linear" }),
  );
  const fader =
    points &&
    xml("Points", { timeUnit: "seconds", unit: "linear" }, xml("Target", { parameter: `${id}-volume` }), points);
  return xml("Lanes", { track: id }, xml("Clips", { timeUnit: "seconds" }, placed), fader);
}
