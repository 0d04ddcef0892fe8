import { type Audio, newChannels } from "../../../audio/audio.js";
import { madeFrom, shapeOf } from "../../../audio/shape.js";
import type { Song } from "../../../audio/tracks/song.js";
import type { Plan } from "../../methods/plans.js";
import { unmaskedSong } from "./unmasked-song.js";

/** What the plan's cut takes from each track. With `unmaskedSong`, it sums to the song. */
export function removedSong(song: Song, plan: Plan): Song {
  const { tracks } = unmaskedSong(song, plan);
  return {
    ...song,
    tracks: song.tracks.map((track, index) => ({ ...track, audio: minus(track.audio, tracks[index].audio) })),
  };
}

function minus(whole: Audio, part: Audio): Audio {
  return madeFrom([whole, part], {
    ...shapeOf(whole),
    async read(start, into) {
      const less = newChannels(into.length, into[0].length);
      await whole.read(start, into);
      await part.read(start, less);
      for (const [channel, samples] of into.entries()) {
        for (let index = 0; index < samples.length; index++) samples[index] -= less[channel][index];
      }
    },
  });
}
