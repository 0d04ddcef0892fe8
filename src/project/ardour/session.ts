// An Ardour session: one XML file, whose folder is the session's.
import { distinctNames } from "../../audio/tracks/file-names.js";
import type { Decibels, Samples } from "../../core/units.js";
import { decibelsToGain, gainToDecibels } from "../../dsp/math.js";
import { liftOf, type Project, tracksOf } from "../project.js";
import { xml } from "../xml.js";
import { MASTER, masterRoute, type NextId, SUPERCLOCK, timeText, trackRoute, VERSION } from "./route.js";
import { sourcesOf } from "./sources.js";

/** Where its faders end. More gain goes on the regions. */
const MOST_GAIN: Decibels = gainToDecibels(2);
const ORIGIN = { sclock: 0, quarters: "0:0", bbt: "1|1|0" };

export function session(project: Project, searchPath: string): string {
  const { title, sampleRate, parts } = project;
  let lastId = 100;
  const nextId: NextId = () => ++lastId;
  const time = (samples: Samples): string => timeText(samples / sampleRate);
  const tracks = tracksOf(project);
  const [, ...names] = distinctNames([MASTER, ...tracks.map(({ name }) => portName(name))]);
  const master = Math.min(project.gain, MOST_GAIN);
  const [sources, routes, playlists, groups]: string[][] = [[], [masterRoute(master, nextId)], [], []];

  for (const part of parts) {
    const color = Number.parseInt(`${part.color.slice(1)}ff`, 16);
    const members = part.tracks.map((track) => {
      const { clip } = track;
      const [order, name] = [routes.length, names[routes.length - 1]];
      const strip = {
        id: nextId(),
        playlist: nextId(),
        name,
        order,
        color,
        fader: Math.min(track.gain, MOST_GAIN - liftOf(track.automation)),
      };
      const channels = sourcesOf(clip).map((source) => ({ ...source, id: nextId() }));
      const region = xml("Region", {
        id: nextId(),
        name: track.name,
        type: "audio",
        start: time(clip.skip ?? 0),
        length: `${time(clip.length)}@${time(clip.start)}`,
        "scale-amplitude": decibelsToGain(track.gain - strip.fader + (project.gain - master)),
        "fade-in-active": 0,
        "fade-out-active": 0,
        channels: channels.length,
        ...Object.fromEntries(
          channels.flatMap(({ id }, n) => [`source-${n}`, `master-source-${n}`].map((key) => [key, id])),
        ),
      });
      sources.push(...channels.map((source) => xml("Source", source)));
      routes.push(trackRoute(track, strip, nextId));
      playlists.push(xml("Playlist", { id: strip.playlist, name, type: "audio", "orig-track-id": strip.id }, region));
      return strip.id;
    });
    // The faders stay free, so that the balance within a part can be changed.
    const shares = { active: 1, gain: 0, mute: 1, solo: 1, select: 1, color: 1 };
    const group = { id: nextId(), name: part.name, rgba: color, ...shares, routes: members.join(" ") };
    if (members.length > 1) groups.push(xml("RouteGroup", group));
  }

  const range = { id: nextId(), name: "session", start: time(0), end: time(project.length), flags: "IsSessionRange" };
  const options = {
    "native-file-data-format": "FormatFloat",
    // From version 8 on it would count in beats, and a faster tempo would cut the song short.
    "default-time-domain": "AudioTime",
    "audio-search-path": searchPath,
    "timecode-offset": project.timeReference,
    "timecode-offset-negative": 1,
  };
  return xml(
    "Session",
    { version: VERSION, name: title, "sample-rate": sampleRate, "id-counter": nextId() },
    xml("ProgramVersion", { "created-with": "Ardour 7.3", "modified-with": "Ardour 7.3" }),
    xml(
      "Config",
      {},
      Object.entries(options).map(([name, value]) => xml("Option", { name, value })),
    ),
    xml("Metadata"),
    xml("Sources", {}, sources),
    xml("Regions"),
    xml("Locations", {}, xml("Location", range)),
    xml("Bundles"),
    xml("Routes", {}, routes),
    xml("Playlists", {}, playlists),
    xml("UnusedPlaylists"),
    xml("RouteGroups", {}, groups),
    xml(
      "TempoMap",
      { "superclocks-per-second": SUPERCLOCK },
      xml(
        "Tempos",
        {},
        xml("Tempo", { npm: 120, enpm: 120, "note-type": 4, type: "Tempo::Constant", active: 1, ...ORIGIN }),
      ),
      xml("Meters", {}, xml("Meter", { "note-value": 4, "divisions-per-bar": 4, ...ORIGIN })),
    ),
  );
}

/** A track's name also names its ports and its recordings. Where Ardour would change a name, two might become one. */
function portName(name: string): string {
  return name
    .replace(/\p{Cc}/gu, " ")
    .replace(/[:/\\]/g, "-")
    .replace(/["<>|?*]/g, "_");
}
