// The export lists are a promise: a name may be added here, and never taken away.
import { resolve } from "node:path";
import ts from "typescript";
import { describe, expect, test } from "vitest";

const ENTRIES = {
  "src/index.ts": {
    values: `DynamicPanner FramePanner PanweaveError analyze assessMix assessPlan autoLevel createAudio createSong
      describeClash formatPlan locate locateReport mapMasking maskingReport measureLoudness measureMasking meter
      meterReport mixReport mixSong moveAudio parseLayout parsePlan parseSofa planMix prepareTracks readAll render renderStems splitSources
      unmaskedSong withLevels withoutUnmask`,
    types: `Analysis Assessment Audio AudioStream Clash ErrorCode FramePannerOptions Head Instrument LineupOptions LocateOptions Loudness Masking
      MaskingMap MaskingOptions MeterReading MethodName Mix MixOptions MixSongOptions MoveAudioOptions MoveOptions Notice Plan Progress
      Song Source SourceMap Speaker TaskOptions Track TrackLevel TrackPlan`,
  },
  "src/node/index.ts": {
    values: "closeAudio eachSong openAudio openStems writeAudio writeImpulses writeProject",
    types: "ExportResult ProjectOptions SongEntry StemOptions WriteOptions WriteResult",
  },
  "src/web/index.ts": {
    values: "createDynamicPannerNode createPlanNode createRealtimeNode",
    types: `DynamicPannerNode DynamicPannerNodeOptions PannerState PanweaveNode PlanNode PlanNodeOptions RealtimeNode
      RealtimeNodeOptions`,
  },
};

const pathOf = (entry) => resolve(import.meta.dirname, "..", entry);
const program = ts.createProgram(Object.keys(ENTRIES).map(pathOf), { module: ts.ModuleKind.NodeNext, noLib: true });
const checker = program.getTypeChecker();

describe.each(Object.entries(ENTRIES))("%s", (entry, { values, types }) => {
  const module = checker.getSymbolAtLocation(program.getSourceFile(pathOf(entry)));
  const exported = checker.getExportsOfModule(module).map((alias) => {
    const symbol = checker.getAliasedSymbol(alias);
    const comment = ts.displayPartsToString(symbol.getDocumentationComment(checker));
    return { name: alias.name, isValue: Boolean(symbol.flags & ts.SymbolFlags.Value), comment };
  });
  const namesWhere = (wanted) => exported.flatMap((one) => (wanted(one) ? [one.name] : [])).sort();

  test("exports these names and no others", () => {
    expect(namesWhere((one) => one.isValue)).toEqual(values.split(/\s+/));
    expect(namesWhere((one) => !one.isValue)).toEqual(types.split(/\s+/));
  });

  test("has a doc comment for each", () => {
    expect(namesWhere((one) => one.comment === "")).toEqual([]);
  });
});
