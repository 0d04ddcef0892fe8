import { effect, type ReadonlySignal } from "@preact/signals";
import type { MoveOptions } from "../../src/motion/settings/options.js";
import { createDynamicPannerNode, type DynamicPannerNode } from "../../src/web/dynamic-panner-node.js";
import type { SongInfo } from "../engine/shelf.js";
import { Player } from "./player.js";

/** Plays a song's first track through the dynamic panner. A second track, if there is one, is the sidechain. */
export class MovePlayer {
  private readonly stopEffect: () => void;

  /** The player stays in stereo or binaural, as `options` is now. */
  static async open(song: SongInfo, options: ReadonlySignal<MoveOptions>): Promise<MovePlayer> {
    const first = options.peek();
    const player = await Player.open(song);
    const node = await createDynamicPannerNode(player.context, { ...first, sidechain: song.tracks.length > 1 });
    return new MovePlayer(player, node, first.format, options);
  }

  private constructor(
    readonly player: Player,
    readonly node: DynamicPannerNode,
    format: MoveOptions["format"],
    options: ReadonlySignal<MoveOptions>,
  ) {
    player.watch(node);
    for (const index of player.song.tracks.keys()) player.deck.connect(node, index, index);
    node.connect(player.monitor.input);
    this.stopEffect = effect(() => {
      const next = options.value;
      if (next.format === format) node.configure(next);
      player.latency = node.latency;
    });
  }

  close(): void {
    this.stopEffect();
    this.player.close();
  }
}
