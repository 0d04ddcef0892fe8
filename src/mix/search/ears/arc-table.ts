import type { Position } from "../../../core/units.js";
import { clamp } from "../../../dsp/math.js";
import { type ArcName, arcsOf } from "../../../space/arcs.js";
import { foldDownOf } from "../../../space/downmix.js";
import { Field, type Gains, type Placing, type Responses, type Spot } from "../../../space/field.js";
import type { Format } from "../../../space/format.js";
import { Listener } from "../../../space/listener.js";
import type { Direction } from "../../../space/vectors.js";
import { BAND_CENTERS } from "../../analyze/bands.js";
import { earWeightsOf } from "./ear-weights.js";

/** Where a track may be: anywhere along an arc, or at the direction where the user has pinned it. */
export interface Seat {
  readonly arc: ArcName;
  readonly pin?: Direction;
  readonly centerSpeaker?: number;
  readonly keepLevel?: boolean;
}

/** Where a mix is heard: at the listener's ears, or on the two sides of its fold-down. Around a head those are the same. */
export type Hearing = "ears" | "sides";

/** A track at one spot, as `earWeightsOf` gives it. */
export type ArcEntry = Readonly<Record<Hearing, Float32Array>>;

/** About 2° apart around a head, so that a phase at 1.5 kHz turns little from one entry to the next. */
const STEPS = 80;

/** What a format makes of a track at each position of each seat. Entries are worked out when they are first needed. */
class ArcTables {
  private readonly listener: Listener;
  private readonly fold?: (placing: Placing) => Responses;
  private readonly tables = new Map<string, ArcTable>();

  constructor(readonly format: Format) {
    this.listener = new Listener(format, BAND_CENTERS);
    if (format.format === "binaural") return;
    const [field, foldDown] = [new Field(format), foldDownOf(format)];
    this.fold = (placing) => foldResponses(foldDown, field.respond(placing));
  }

  of(seat: Seat): ArcTable {
    const key = JSON.stringify(seat);
    const arcs = arcsOf(this.format);
    const { arc: name, pin, ...sharing } = seat;
    const arc = arcs[name] ?? arcs.front;
    const entryAt = (position: Position) => this.entryAt({ ...(pin ?? arc(position)), ...sharing });
    const pinned = pin && entryAt(0);
    const table = this.tables.get(key) ?? new ArcTable(pinned ? () => pinned : entryAt);
    // The app pins a track anew at each step of a drag.
    if (!pin) this.tables.set(key, table);
    return table;
  }

  private entryAt(spot: Spot): ArcEntry {
    const placing = { spots: BAND_CENTERS.map(() => spot) };
    const ears = earWeightsOf(this.listener.hear(placing));
    return { ears, sides: this.fold ? earWeightsOf(this.fold(placing)) : ears };
  }
}

/** What the two sides of a fold-down get of a track. */
function foldResponses(foldDown: readonly Gains[], responses: Responses): Responses {
  return responses.map((outputs) =>
    foldDown.map((gains) =>
      outputs[0].map((_, at) => gains.reduce((total, gain, channel) => total + gain * outputs[channel][at], 0)),
    ),
  );
}

export class ArcTable {
  /** How far apart two entries are. */
  static readonly STEP: Position = 2 / STEPS;
  private readonly entries: ArcEntry[] = [];

  constructor(private readonly make: (position: Position) => ArcEntry) {}

  /** The entries on either side of a position, and how far it is from the first to the second. */
  around(position: Position): { before: ArcEntry; after: ArcEntry; share: number } {
    const place = (position + 1) / ArcTable.STEP;
    const index = clamp(Math.floor(place), 0, STEPS - 1);
    return { before: this.at(index), after: this.at(index + 1), share: place - index };
  }

  private at(index: number): ArcEntry {
    this.entries[index] ??= this.make(index * ArcTable.STEP - 1);
    return this.entries[index];
  }
}

let latest: { key: string; tables: ArcTables } | undefined;

/** The same tables again while the format stays. */
export function arcTablesOf(format: Format): ArcTables {
  const key = JSON.stringify(format);
  if (latest?.key !== key) latest = { key, tables: new ArcTables(format) };
  return latest.tables;
}
