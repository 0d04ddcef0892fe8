/** The table for a CRC of `bits` bits that takes each byte from its top bit down, as those of FLAC and Ogg do. */
export function crcTable(polynomial: number, bits: 16 | 32): Int32Array {
  return Int32Array.from({ length: 256 }, (_, byte) => {
    let crc = byte << (bits - 8);
    for (let bit = 0; bit < 8; bit++) crc = (crc << 1) ^ ((crc >>> (bits - 1)) & 1 ? polynomial : 0);
    return bits === 16 ? crc & 0xffff : crc;
  });
}
