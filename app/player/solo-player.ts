import { effect, signal } from "@preact/signals";
import type { SongInfo } from "../engine/shelf.js";
import { glide } from "./monitor.js";
import { Player } from "./player.js";

/** Plays stereo tracks side by side, so that the listener can go from one to another without losing the place. */
export class SoloPlayer {
  /** The track that is heard, or null for all of them. */
  readonly solo = signal<number | null>(null);
  private readonly stopEffect: () => void;

  static async open(song: SongInfo): Promise<SoloPlayer> {
    return new SoloPlayer(await Player.open(song));
  }

  private constructor(readonly player: Player) {
    const faders = player.song.tracks.map((_, index) => {
      const fader = new GainNode(player.context);
      player.deck.connect(fader, index).connect(player.monitor.input);
      return fader;
    });
    this.stopEffect = effect(() => {
      for (const [index, fader] of faders.entries()) glide(fader, (this.solo.value ?? index) === index ? 1 : 0);
    });
  }

  listenTo(track: number | null): void {
    this.solo.value = track;
    this.player.play();
  }

  close(): void {
    this.stopEffect();
    this.player.close();
  }
}
