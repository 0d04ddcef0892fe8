/** A CRC that takes each byte from its top bit down, as those of FLAC and Ogg do. The function returns it unsigned. */
export function createCrc(polynomial: number, bits: 16 | 32): (bytes: Uint8Array) => number {
  // The register is kept at the top of 32 bits, so that one loop serves both widths.
  const table = Int32Array.from({ length: 256 }, (_, byte) => {
    let crc = byte << 24;
    for (let bit = 0; bit < 8; bit++) crc = (crc << 1) ^ (crc < 0 ? polynomial << (32 - bits) : 0);
    return crc;
  });
  return (bytes) => {
    let crc = 0;
    for (let i = 0; i < bytes.length; i++) crc = (crc << 8) ^ table[(crc >>> 24) ^ bytes[i]];
    return crc >>> (32 - bits);
  };
}
