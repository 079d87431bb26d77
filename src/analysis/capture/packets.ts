/* A dump of packets shows their headers too, which would be read as data in a load that spans two of them. */
import type { Chunk } from "./channels";
import type { WrittenByte } from "./written-bytes";

/** None, BSD's loopback, Ethernet, Linux's "any", Ethernet with a VLAN tag, and the newer "any". */
const LINK_HEADER_LENGTHS = [0, 4, 14, 16, 18, 20];
const TCP = 6;
const TCP_HEADER = 20;
const IPV6_HEADER = 40;
const TELNET_PORT = 23;

interface Segment {
  /** Its addresses and ports. */
  readonly flow: string;
  readonly sequence: number;
  readonly isTelnet: boolean;
  readonly payload: readonly WrittenByte[];
}

/** Replaces each chunk that is a TCP packet by its data, less what was sent before. Undefined if none is. */
export function tcpPayloads(chunks: readonly Chunk[]): Chunk[] | undefined {
  const expected = new Map<string, number>();
  let packets = 0;
  const payloads = chunks.map((chunk): Chunk => {
    const segment = chunk.channel ? undefined : segmentOf(chunk.bytes);
    if (!segment) return chunk;
    packets++;
    const { flow, sequence, isTelnet, payload } = segment;
    // Sequence numbers wrap at 32 bits.
    const repeated = ((expected.get(flow) ?? sequence) - sequence) | 0;
    const fresh = payload.slice(Math.max(0, repeated));
    if (fresh.length === 0) return { bytes: [] };
    expected.set(flow, sequence + payload.length);
    return {
      bytes: isTelnet ? withoutDoubledFF(fresh) : fresh,
      channel: { name: flow },
      followsGap: repeated < 0,
    };
  });
  return packets > 0 ? payloads : undefined;
}

function segmentOf(packet: readonly WrittenByte[]): Segment | undefined {
  const number = (at: number, length = 1): number =>
    packet.slice(at, at + length).reduce((value, { byte }) => value * 256 + byte, 0);
  const spelled = (at: number, length: number): string =>
    packet
      .slice(at, at + length)
      .map(({ byte }) => byte)
      .join();

  for (const ip of LINK_HEADER_LENGTHS) {
    const version = number(ip) >> 4;
    const isWhole = (number(ip + 6, 2) & 0x3fff) === 0;
    const isV4 = version === 4 && (number(ip) & 0xf) >= 5 && isWhole && number(ip + 9) === TCP;
    const isV6 =
      version === 6 && number(ip + 6) === TCP && ip + IPV6_HEADER + number(ip + 4, 2) === packet.length;
    if (!isV4 && !isV6) continue;
    const tcp = ip + (isV4 ? 4 * (number(ip) & 0xf) : IPV6_HEADER);
    const data = tcp + 4 * (number(tcp + 12) >> 4);
    // Ethernet pads a short frame. A length of 0 is left for the network card to fill in.
    const end = isV4 && number(ip + 2, 2) > 0 ? ip + number(ip + 2, 2) : packet.length;
    if (data < tcp + TCP_HEADER || data > end) continue;
    return {
      flow: `${isV4 ? spelled(ip + 12, 8) : spelled(ip + 8, 32)}:${spelled(tcp, 4)}`,
      sequence: number(tcp + 4, 4),
      isTelnet: number(tcp, 2) === TELNET_PORT,
      payload: packet.slice(data, end),
    };
  }
  return undefined;
}

/** Telnet sends $FF$ twice, since once starts a command. */
function withoutDoubledFF(bytes: readonly WrittenByte[]): WrittenByte[] {
  let isSecond = false;
  return bytes.filter(
    ({ byte }, index) => !(isSecond = !isSecond && byte === 0xff && bytes[index - 1]?.byte === 0xff),
  );
}
