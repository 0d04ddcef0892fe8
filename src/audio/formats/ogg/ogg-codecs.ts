// The packet decoders of Vorbis (libvorbis) and Opus (libopus, RFC 7845), behind one interface.
import type { OggVorbisDecoder } from "@wasm-audio-decoders/ogg-vorbis";
import { decibelsToGain } from "../../../dsp/math.js";
import { viewOf } from "../../bytes.js";

export interface PacketDecoder {
  /** Samples at the start that only warm the decoder up. */
  readonly preSkip: number;
  decode(packets: Uint8Array[]): Promise<{ channelData: Float32Array[]; errors: readonly unknown[] }>;
  free(): void;
}

/** In bytes, for each Opus stream in the packet (RFC 7845, section 6). */
const LARGEST_OPUS_PACKET = 61440;

export const OGG_CODECS = {
  vorbis: { headerPackets: 3, start: startVorbis },
  opus: { headerPackets: 2, start: startOpus },
};

async function startVorbis([identification, , vorbisSetup]: readonly Uint8Array[]): Promise<PacketDecoder> {
  const decoder = new (await import("@wasm-audio-decoders/ogg-vorbis")).OggVorbisDecoder();
  await decoder.ready;
  // The package takes packets only inside its own parser's pages. These are the fields of a page that it reads.
  const decode = (data: Uint8Array, packets: Uint8Array[]) => {
    const page = { data, codecFrames: packets.map((packet) => ({ data: packet, header: { vorbisSetup } })) };
    return decoder.decodeOggPages([page] as unknown as Parameters<OggVorbisDecoder["decodeOggPages"]>[0]);
  };
  await decode(identification, []);
  return { preSkip: 0, decode: (packets) => decode(new Uint8Array(), packets), free: () => decoder.free() };
}

async function startOpus([head]: readonly Uint8Array[]): Promise<PacketDecoder> {
  const channels = head[9];
  const mapping = head[18] !== 0 && {
    streamCount: head[19],
    coupledStreamCount: head[20],
    channelMappingTable: [...head.subarray(21, 21 + channels)],
  };
  const gain = decibelsToGain(viewOf(head).getInt16(16, true) / 256);
  const decoder = new (await import("opus-decoder")).OpusDecoder({ channels, ...mapping });
  await decoder.ready;
  // The package has room for 256 kbit/s a channel, and no option for more. It makes its buffer anew on a reset.
  await Object.assign(decoder, { _inputSize: LARGEST_OPUS_PACKET * (mapping ? mapping.streamCount : 1) }).reset();
  return {
    preSkip: viewOf(head).getUint16(10, true),
    async decode(packets) {
      const { channelData, errors } = decoder.decodeFrames(packets);
      return { errors, channelData: gain === 1 ? channelData : channelData.map((one) => one.map((x) => x * gain)) };
    },
    free: () => decoder.free(),
  };
}
