import { useSignal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import { MOVE_PRESETS, PRESET_NAMES } from "../../../src/motion/settings/presets.js";
import { engine } from "../../engine/client.js";
import type { SongInfo } from "../../engine/shelf.js";
import { MovePlayer } from "../../player/move-player.js";
import { exportFile } from "../../state/files.js";
import { showError } from "../../state/jobs.js";
import * as move from "../../state/move.js";
import { openDemo } from "../../state/session.js";
import { Button, bind, FileButton, SelectField } from "../../ui/controls.js";
import { Icon } from "../../ui/icons.js";
import { Transport } from "../../ui/transport.js";
import { Welcome } from "../../ui/welcome.js";
import { MoveControls } from "./controls.js";
import { MoveDisplay } from "./display.js";

const PRESETS = [undefined, ...PRESET_NAMES].map((name) => [name, name ?? "none"] as const);

export function MoveScreen() {
  const song = move.source.value;
  if (song) return <Workbench key={song.id} song={song} />;
  return (
    <Welcome title="Let a sound move itself" picture="move" takes="file" onOpen={move.openToMove} onDemo={openDemo}>
      Drop one track here. Its own level or brightness carries it across the stereo field, or around the listener.
    </Welcome>
  );
}

function Workbench({ song }: { song: SongInfo }) {
  const { track, sidechain } = move.routing.value;
  const live = useMovePlayer(song, track, sidechain);
  const tracks = song.tracks.map(({ name }, index) => [index, name] as const);
  const drivers = [[undefined, "Itself"] as const, ...tracks];
  const route = (track: number, sidechain?: number) => (move.routing.value = { track, sidechain });
  const preset = move.preset.value;
  const save = (): unknown =>
    live && exportFile((task) => engine.exportMove(live.player.song.id, move.moveOptions.peek(), task));
  return (
    <>
      <main class="move">
        <div class="toolbar">
          <SelectField label="Track" value={track} options={tracks} onChange={(next) => route(next, sidechain)} />
          <SelectField label="Driven by" value={sidechain} options={drivers} onChange={(next) => route(track, next)} />
          <SelectField label="Preset" value={preset} options={PRESETS} onChange={move.choosePreset} />
          <SelectField label="Format" options={move.OUTPUTS} {...bind(move.output)} />
          <div class="group end">
            <FileButton takes="files" onOpen={move.openToMove} />
            <Button class="primary" disabled={!live} onClick={save}>
              <Icon name="download" /> Export
            </Button>
          </div>
        </div>
        <section class="panel" aria-label="Position">
          <MoveDisplay live={live} />
          <p class="hint">
            {preset && `${song.tracks[track].name} ${MOVE_PRESETS[preset].description}. `}
            The sound travels while the meter is inside the shaded range.
            {move.isSpatial.value && ` Listen on headphones: you hear it through ${move.head.value?.name ?? "a head"}.`}
          </p>
        </section>
        <MoveControls />
      </main>
      {live && <Transport player={live.player} />}
    </>
  );
}

/** A player for the chosen tracks. The last one plays until the next is ready, which carries on from there. */
function useMovePlayer(song: SongInfo, track: number, sidechain?: number): MovePlayer | undefined {
  const live = useSignal<MovePlayer | undefined>(undefined);
  useEffect(() => {
    let isWanted = true;
    const takeOver = (next: MovePlayer): void => {
      const last = live.peek();
      live.value = next;
      next.player.seek(last?.player.position.peek() ?? 0);
      if (last?.player.playing.peek()) next.player.play();
      last?.close();
    };
    engine
      .pickTracks(song.id, sidechain === undefined ? [track] : [track, sidechain])
      .then((picked) => MovePlayer.open(picked, move.monitoredOptions))
      .then((next) => (isWanted ? takeOver(next) : next.close()), showError);
    return () => (isWanted = false);
  }, [song, track, sidechain, move.isSpatial.value]);
  useEffect(() => () => live.peek()?.close(), []);
  return live.value;
}
