// Deflate64, with which Windows Explorer packs large zips, and which no platform's zlib reads. It is deflate (RFC 1951)
// with a window of 64 kB, two more distance codes, and a last length code that takes 16 extra bits.
import { type ByteSource, readBytes } from "../../bytes.js";

const WINDOW = 65536;
/** About this much is unpacked between two reads of the input. */
const PIECE = 2 ** 18;
const LONGEST_MATCH = 65538;
/** A piece takes at most 15 bits a byte. The input holds twice that, for the headers of many small blocks. */
const INPUT = 4 * PIECE;
/** Enough input for any block's header. */
const RESERVE = 1024;
const END_OF_BLOCK = 256;
const CODE_LENGTH_ORDER = [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15];

const LENGTH_BITS = Array.from({ length: 29 }, (_, code) => (code === 28 ? 16 : Math.max(0, (code >> 2) - 1)));
const DISTANCE_BITS = Array.from({ length: 32 }, (_, code) => Math.max(0, (code >> 1) - 1));
const basesOf = (bits: readonly number[], first: number): number[] =>
  bits.map((_, code) => bits.slice(0, code).reduce((base, count) => base + 2 ** count, first));
const [LENGTHS, DISTANCES] = [basesOf(LENGTH_BITS, 3).with(28, 3), basesOf(DISTANCE_BITS, 1)];

/** Unpacks `size` bytes from `start` on. A piece is valid until the next is asked for. Throws where they are no stream. */
export async function* inflate64(source: ByteSource, start: number, size: number): AsyncIterable<Uint8Array> {
  const inflater = new Inflater();
  for (let done = 0; !inflater.isDone; ) {
    const input = await readBytes(source, start + done, Math.min(INPUT, size - done));
    const { output, used } = inflater.run(input, done + input.length === size);
    done += used;
    yield output;
  }
}

class Inflater {
  isDone = false;
  /** The window, and the piece after it. */
  private readonly output = new Uint8Array(WINDOW + PIECE + LONGEST_MATCH);
  private end = 0;
  private input: Uint8Array = new Uint8Array();
  /** In bits. */
  private position = 0;
  private isLastBlock = false;
  /** Those of the block that is being read, if it is not a stored one. */
  private codes?: { readonly literals: Uint16Array; readonly distances: Uint16Array };
  private storedLeft = 0;

  /** `input` begins with the first byte that the last call did not use up. */
  run(input: Uint8Array, isAll: boolean): { output: Uint8Array; used: number } {
    const first = Math.min(this.end, WINDOW);
    this.output.copyWithin(0, this.end - first, this.end);
    [this.input, this.end, this.position] = [input, first, this.position & 7];
    const limit = 8 * (isAll ? input.length : input.length - RESERVE);
    while (!this.isDone && this.end < first + PIECE && this.position <= limit) {
      if (this.codes) this.readSymbols(this.codes.literals, this.codes.distances, first + PIECE, limit);
      else if (this.storedLeft > 0) this.copyStored(first + PIECE);
      else if (this.isLastBlock) this.isDone = true;
      else this.startBlock();
    }
    if (isAll && this.position > limit) throw new RangeError("It ends too soon.");
    return { output: this.output.subarray(first, this.end), used: this.position >>> 3 };
  }

  private startBlock(): void {
    this.isLastBlock = this.bits(1) === 1;
    const kind = this.bits(2);
    if (kind === 0) {
      this.position = (this.position + 7) & ~7;
      this.storedLeft = this.bits(16);
      if (this.bits(16) !== (this.storedLeft ^ 0xffff)) throw new RangeError("A stored block misstates its length.");
    } else if (kind === 1) {
      const lengths = new Uint8Array(288).fill(8).fill(9, 144, 256).fill(7, 256, 280);
      this.codes = { literals: tableOf(lengths), distances: tableOf(new Uint8Array(32).fill(5)) };
    } else if (kind === 2) this.readCodes();
    else throw new RangeError("A block is of no known kind.");
  }

  private readCodes(): void {
    const [literals, distances, count] = [this.bits(5) + 257, this.bits(5) + 1, this.bits(4) + 4];
    const ofLengths = new Uint8Array(CODE_LENGTH_ORDER.length);
    for (const symbol of CODE_LENGTH_ORDER.slice(0, count)) ofLengths[symbol] = this.bits(3);
    const [table, lengths] = [tableOf(ofLengths), new Uint8Array(literals + distances)];
    for (let at = 0; at < lengths.length; ) {
      const symbol = this.symbol(table);
      const run =
        symbol < 16 ? 1 : symbol === 16 ? 3 + this.bits(2) : symbol === 17 ? 3 + this.bits(3) : 11 + this.bits(7);
      lengths.fill(symbol < 16 ? symbol : symbol === 16 ? lengths[at - 1] : 0, at, at + run);
      at += run;
    }
    this.codes = { literals: tableOf(lengths.subarray(0, literals)), distances: tableOf(lengths.subarray(literals)) };
  }

  private readSymbols(literals: Uint16Array, distances: Uint16Array, full: number, limit: number): void {
    const { output } = this;
    while (this.end < full && this.position <= limit) {
      const symbol = this.symbol(literals);
      if (symbol < END_OF_BLOCK) output[this.end++] = symbol;
      else if (symbol === END_OF_BLOCK) {
        this.codes = undefined;
        return;
      } else {
        const length = LENGTHS[symbol - 257] + this.bits(LENGTH_BITS[symbol - 257]);
        const code = this.symbol(distances);
        const distance = DISTANCES[code] + this.bits(DISTANCE_BITS[code]);
        if (!(length > 0 && distance <= this.end)) throw new RangeError("A match lies before the start.");
        for (const end = this.end + length; this.end < end; this.end++) output[this.end] = output[this.end - distance];
      }
    }
  }

  private copyStored(full: number): void {
    const at = this.position >>> 3;
    const count = Math.max(1, Math.min(this.storedLeft, full - this.end, this.input.length - at));
    this.output.set(this.input.subarray(at, at + count), this.end);
    this.end += count;
    this.position += 8 * count;
    this.storedLeft -= count;
  }

  /** The next 17 bits at least. Past the end they are zeros. */
  private peek(): number {
    const at = this.position >>> 3;
    return (this.input[at] | (this.input[at + 1] << 8) | (this.input[at + 2] << 16)) >>> (this.position & 7);
  }

  private bits(count: number): number {
    const value = this.peek() & ((1 << count) - 1);
    this.position += count;
    return value;
  }

  private symbol(table: Uint16Array): number {
    const entry = table[this.peek() & (table.length - 1)];
    if (entry === 0) throw new RangeError("A code stands for nothing.");
    this.position += entry & 15;
    return entry >>> 4;
  }
}

/** For every pattern of the next bits, the symbol that it begins with times 16, plus the length of its code. */
function tableOf(lengths: Uint8Array): Uint16Array {
  const longest = Math.max(...lengths);
  const table = new Uint16Array(2 ** longest);
  for (let length = 1, code = 0; length <= longest; length++, code *= 2) {
    for (let symbol = lengths.indexOf(length); symbol >= 0; symbol = lengths.indexOf(length, symbol + 1), code++) {
      let reversed = 0;
      for (let bit = 0; bit < length; bit++) reversed = (reversed << 1) | ((code >> bit) & 1);
      for (let at = reversed; at < table.length; at += 1 << length) table[at] = (symbol << 4) | length;
    }
  }
  return table;
}
