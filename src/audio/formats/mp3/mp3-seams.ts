// Joins two encodings of the same sound, so that a decoder takes them for one (ISO/IEC 11172-3 and 13818-3, layer III).

/** In bytes: a frame's header and side information, which its share of the coded sound follows. */
export function headSizeOf(frame: Uint8Array): number {
  const { isMpeg1, channelCount } = kindOf(frame);
  return 4 + (isMpeg1 ? [17, 32] : [9, 17])[channelCount - 1];
}

/**
 * `earlier` and `later` are frames for the same stretch of time. Gives the last index from which `later` can take
 * over, by when its encoder has settled most, and readies the frame of `earlier` before it. Undefined if there is none.
 *
 * A frame's sound begins in the frames before it, in the bit reservoir, so `earlier` must have left room for those
 * bytes. And both must have chosen the same windows, or the aliasing of the overlapping halves would not cancel.
 */
export function joinFrames(earlier: readonly Uint8Array[], later: readonly Uint8Array[]): number | undefined {
  for (let index = Math.min(earlier.length, later.length) - 1; index > 0; index--) {
    const [left, right] = [sideInfoOf(earlier[index]), sideInfoOf(later[index])];
    const [into, from] = [earlier[index - 1], later[index - 1]];
    const room = Math.min(left.reservoir, Math.min(into.length, from.length) - headSizeOf(from));
    if (right.reservoir > room || left.windows.some((type, channel) => type !== right.windows[channel])) continue;
    into.set(from.subarray(from.length - right.reservoir), into.length - right.reservoir);
    return index;
  }
  return undefined;
}

/** How many bytes before the frame its sound begins, and the block type of each channel's first granule. */
function sideInfoOf(frame: Uint8Array): { reservoir: number; windows: number[] } {
  const { isMpeg1, channelCount } = kindOf(frame);
  const bitsAt = (start: number, count: number): number => {
    const at = 4 + (start >> 3);
    return (((frame[at] << 8) | frame[at + 1]) >> (16 - (start & 7) - count)) & ((1 << count) - 1);
  };
  // In bits: where the first granule begins, the size of a channel's part of it, and the place of its window switch.
  const [granule, size, switchAt] = isMpeg1 ? [[18, 20][channelCount - 1], 59, 33] : [8 + channelCount, 63, 38];
  const windows = Array.from({ length: channelCount }, (_, channel) => {
    const at = granule + channel * size + switchAt;
    return bitsAt(at, 1) ? bitsAt(at + 1, 2) : 0;
  });
  return { reservoir: bitsAt(0, isMpeg1 ? 9 : 8), windows };
}

function kindOf(frame: Uint8Array) {
  return { isMpeg1: (frame[1] & 0x18) === 0x18, channelCount: frame[3] >> 6 === 3 ? 1 : 2 };
}
