// A 16-color PNG without compression. At half a byte a cell it is a tenth the size of the same picture as shapes.

/** Red, green, blue and opacity, each from 0 to 255. */
export type Rgba = readonly [number, number, number, number];

const SIGNATURE = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a];
const [BIT_DEPTH, INDEXED_COLOR] = [4, 3];

/** A `data:` address for the picture whose pixel at (x, y), from the top left, is `palette[colorAt(x, y)]`. */
export function pngAddress(
  width: number,
  height: number,
  palette: readonly Rgba[],
  colorAt: (x: number, y: number) => number,
): string {
  const rows = Array.from({ length: height }, (_, y) => {
    const row = new Array<number>(1 + Math.ceil(width / 2)).fill(0); // The first byte says "not filtered".
    for (let x = 0; x < width; x++) row[1 + (x >> 1)] |= colorAt(x, y) << (x % 2 === 0 ? 4 : 0);
    return row;
  });
  const [colors, opacities] = [palette.flatMap((color) => color.slice(0, 3)), palette.map((color) => color[3])];
  const bytes = [
    SIGNATURE,
    chunk("IHDR", [...bigEndian(width), ...bigEndian(height), BIT_DEPTH, INDEXED_COLOR, 0, 0, 0]),
    chunk("PLTE", colors),
    chunk("tRNS", opacities),
    chunk("IDAT", storedZlib(rows.flat())),
    chunk("IEND", []),
  ].flat();
  return `data:image/png;base64,${btoa(bytes.map((byte) => String.fromCharCode(byte)).join(""))}`;
}

function chunk(type: string, data: readonly number[]): number[] {
  const body = [...type].map((letter) => letter.charCodeAt(0)).concat(data);
  let crc = -1;
  for (const byte of body) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return [bigEndian(data.length), body, bigEndian(~crc)].flat();
}

/** RFC 1950 around RFC 1951's stored blocks. */
function storedZlib(data: readonly number[]): number[] {
  const parts = [[0x78, 0x01]];
  for (let start = 0; start < data.length; start += 0xffff) {
    const block = data.slice(start, start + 0xffff);
    const length = [block.length & 0xff, block.length >> 8];
    parts.push([Number(start + block.length === data.length)], length, [length[0] ^ 0xff, length[1] ^ 0xff], block);
  }
  let [low, high] = [1, 0];
  for (const byte of data) {
    low = (low + byte) % 65521;
    high = (high + low) % 65521;
  }
  return [...parts, bigEndian((high << 16) | low)].flat();
}

function bigEndian(word: number): number[] {
  return [24, 16, 8, 0].map((shift) => (word >>> shift) & 0xff);
}
