// What a track is, by its sound alone. These are guesses, and they are made only where a name says nothing.
import type { TrackSound } from "./evidence.js";
import type { NamedInstrument } from "./names.js";

/**
 * A kick or a bass has this share of its energy below 250 Hz and below 120 Hz, by one of these rows: deep with a
 * bright attack, typical, or high and round. A low voice, a cello and a piano fall short of all three.
 */
const LOW_SHARES = [
  [0.45, 0.45],
  [0.75, 0.2],
  [0.92, 0.05],
];

/** Drums die away within a beat. A long kick drum or a cymbal rings for half of one, and still less than a bass. */
const MOST_SUSTAIN = { drum: 0.45, ringing: 0.62 };
/** A tom is played in fills. */
const MOST_TOM_PRESENCE = 0.2;
/** Noise has a pitchedness of about 0.06, and the smooth spectrum of a bare click has less. */
const LEAST_PITCHEDNESS = 0.125;
const CLICK = { pitchedness: 0.04, sustain: 0.15 };

export function soundsLow({ low, deep }: TrackSound): boolean {
  return LOW_SHARES.some((least) => low > least[0] && deep > least[1]);
}

export function soundsStruck({ sustain, pitchedness }: TrackSound): boolean {
  return sustain < MOST_SUSTAIN.drum && pitchedness < LEAST_PITCHEDNESS;
}

/** Only a voice goes back and forth between pitched, dark vowels and bright consonants. */
export function soundsLikeVoice({ pitchedness, bright, dark, sustain }: TrackSound): boolean {
  return pitchedness > LEAST_PITCHEDNESS && bright > 0.02 && bright < 0.35 && dark > 0.35 && sustain > 0.3;
}

function soundsLikeBusyKick(sound: TrackSound): boolean {
  return soundsLow(sound) && sound.sustain < MOST_SUSTAIN.ringing && sound.presence >= MOST_TOM_PRESENCE;
}

/** `band` is all the song's tracks, and `spills` tells whether this one shares a room with another drum. */
export function instrumentBySound(
  sound: TrackSound,
  band: readonly TrackSound[],
  spills: boolean,
): NamedInstrument | undefined {
  const { low, presence, sustain, bright } = sound;
  if (sound.power === 0) return undefined;
  if (soundsStruck(sound) && spills && presence < MOST_TOM_PRESENCE && low > 0.5) return "tom";
  if (soundsLow(sound)) {
    if (sustain >= MOST_SUSTAIN.ringing) return "bass";
    return presence < MOST_TOM_PRESENCE && band.some(soundsLikeBusyKick) ? "tom" : "kick";
  }
  if (sound.pitchedness > LEAST_PITCHEDNESS) return soundsLikeVoice(sound) ? "vocal" : undefined;
  // A trigger or a beater's microphone hears only the click.
  if (sound.pitchedness < CLICK.pitchedness && sustain < CLICK.sustain) return "kick";
  if (soundsStruck(sound) && bright > 0.3) return "percussion";
  if (!spills || sustain > MOST_SUSTAIN.ringing) return undefined;
  return sustain < 0.2 && low > 0.1 ? "snare" : "drums";
}
