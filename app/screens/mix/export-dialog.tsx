import { signal } from "@preact/signals";
import type { ComponentChildren } from "preact";
import { useLayoutEffect } from "preact/hooks";
import { outputFormatOf } from "../../../src/audio/formats/output-formats.js";
import type { AudioShape } from "../../../src/audio/shape.js";
import { fileNamesFor } from "../../../src/audio/tracks/file-names.js";
import type { ProjectKind } from "../../../src/project/export.js";
import { channelsOf, formatInWords, isSurround } from "../../../src/space/format.js";
import { engine } from "../../engine/client.js";
import type { AudioFormat, Exported, Order } from "../../engine/exports.js";
import type { RemoteTask } from "../../engine/remote-task.js";
import { mono } from "../../player/player.js";
import { commandLine } from "../../state/command-line.js";
import { exportFile } from "../../state/files.js";
import { showError } from "../../state/jobs.js";
import { optionsOf } from "../../state/mix-settings.js";
import type { Session } from "../../state/session.js";
import { Button, bind, Select } from "../../ui/controls.js";
import { Dialog } from "../../ui/dialog.js";
import { Icon } from "../../ui/icons.js";

const FORMATS: readonly (readonly [AudioFormat, string])[] = [
  [{ extension: ".wav", bits: 24 }, "WAV, 24-bit"],
  [{ extension: ".wav", bits: 32 }, "WAV, 32-bit float"],
  [{ extension: ".wav", bits: 16 }, "WAV, 16-bit, dithered"],
  [{ extension: ".flac", bits: 24 }, "FLAC, 24-bit"],
  [{ extension: ".flac", bits: 16 }, "FLAC, 16-bit, dithered"],
  [{ extension: ".mp3", bits: 24 }, "MP3, to send around"],
];

const DAWS: readonly (readonly [ProjectKind, string])[] = [
  ["rpp", "REAPER"],
  ["ardour", "Ardour"],
  ["dawproject", "Bitwig, Studio One, Cubase"],
];

type Exporter = (order: Order, task: RemoteTask) => Promise<Exported>;

const format = signal(FORMATS[0][0]);
const daw = signal(DAWS[0][0]);
const exportProject: Exporter = (order, task) => engine.exportProject(daw.value, order, task);

export function ExportDialog({ session, onClose }: { session: Session; onClose(): void }) {
  const { source, song, mix, listening } = session;
  const [name] = fileNamesFor([song.name ?? source.title], "");
  const { names } = mix.planning;
  const settings = mix.settings.value;
  const channels = channelsOf(settings.format);
  const fitting = FORMATS.filter(([one]) =>
    canHold(one, { sampleRate: song.sampleRate, length: song.length, ...channels }),
  );
  const offered = isSurround(settings.format) ? fitting : FORMATS;
  const chosen = offered.some(([one]) => one === format.value) ? format.value : FORMATS[0][0];
  const words = settings.format && formatInWords({ ...settings.format, hrtf: settings.hrtf });
  const aboutMix = isSurround(settings.format)
    ? `${words}, in ${channels.channelCount} channels.`
    : `What you hear, ${words ?? "as one stereo file"}.`;
  // Solos, Before and Mono are switched off, so that what plays is what will be saved.
  useLayoutEffect(() => {
    listening.reset();
    mono.value = false;
  }, []);

  const row = (what: string, about: string, make: Exporter, choice?: ComponentChildren) => {
    const save = async (task: RemoteTask): Promise<Exported> => {
      const { plan } = await mix.planning.outcomeOf(settings, task.signal);
      const options = { ...optionsOf(settings, names), loudness: settings.loudness, plan: settings.loaded };
      return make({ id: song.id, name, format: chosen, options, plan }, task);
    };
    return (
      <li>
        <p>
          <strong>{what[0].toUpperCase() + what.slice(1)}</strong> <span class="muted">{about}</span>
        </p>
        {choice}
        <Button
          class={what === "mix" ? "primary" : undefined}
          aria-label={`Save the ${what}`}
          onClick={() => exportFile(save, `the ${what}`)}
        >
          <Icon name="download" /> Save
        </Button>
      </li>
    );
  };
  const command = commandLine(
    { ...source, names, reading: session.reading, settings, format: chosen, planFile: `${name} plan.json` },
    navigator.userAgent.includes("Windows") ? "powershell" : "sh",
  );
  const formats = <Select label="Audio format" options={offered} {...bind(format)} value={chosen} />;
  const daws = <Select label="DAW" options={DAWS} {...bind(daw)} />;
  return (
    <Dialog title={mix.snapshots.value.length > 1 ? `Export ${"AB"[mix.current.value]}` : "Export"} onClose={onClose}>
      <ul class="exports">
        {row("mix", aboutMix, engine.exportMix, formats)}
        {row("stems", "A zip of the panned tracks. They sum to the mix.", engine.exportStems)}
        {isSurround(settings.format) ? (
          <li>
            <p class="muted">DAW projects and impulse responses hold no surround. Take the stems into your DAW.</p>
          </li>
        ) : (
          <>
            {row("DAW project", "Your tracks, with the mix still editable.", exportProject, daws)}
            {row("impulse responses", "Each track’s panning, for any convolver.", engine.exportImpulses)}
          </>
        )}
        {row("plan", "Every decision, as JSON, for this app or the command.", (order, task) =>
          engine.exportPlan(order, task),
        )}
        {row("report", "One HTML page that shows what was done.", engine.exportReport)}
      </ul>
      <div class="toolbar">
        <strong>The same mix by command</strong>
        {navigator.clipboard && (
          <Button class="end" onClick={() => navigator.clipboard.writeText(command).catch(showError)}>
            Copy
          </Button>
        )}
      </div>
      <pre class="command">{command}</pre>
    </Dialog>
  );
}

function canHold({ extension, bits }: AudioFormat, shape: AudioShape): boolean {
  try {
    outputFormatOf(`mix${extension}`, bits, shape);
    return true;
  } catch {
    return false;
  }
}
