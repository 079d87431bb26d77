import type { DeviceKind } from "../../stream/events";
import { BOUNDS } from "../bounds";
import { TERMINAL } from "../values/channel-keys";
import { joinOpenLoads, type OpenLoad } from "./open-load";
import type { ChannelMode } from "./tape";

export interface ChannelState extends ChannelMode {
  /** Why it is taken to be that device, as a clause. Undefined when no OPEN shows what it is. */
  readonly reason: string | undefined;
  /** It is opened on a name that is neither a terminal's nor a printer's. */
  readonly isFile: boolean;
  /** One for each load that some way leaves unfinished. */
  readonly open: readonly OpenLoad[];
  /** Some way leaves no load open. */
  readonly idle: boolean;
}

/** A channel that is not listed is as a program finds it. */
export type ChannelStates = ReadonlyMap<string, ChannelState>;

export const NO_CHANNELS: ChannelStates = new Map();

export function newChannel(device: DeviceKind, reason?: string, isFile = false): ChannelState {
  return {
    device,
    ignoresInvalid: false,
    transparent: false,
    redefined: [],
    reason,
    isFile,
    open: [],
    idle: true,
  };
}

const MAIN = newChannel("terminal", "channel 0 is the terminal");
export const UNSEEN = newChannel("unknown");

export function channelAt(channels: ChannelStates, key: string): ChannelState {
  return channels.get(key) ?? (key === TERMINAL ? MAIN : UNSEEN);
}

export function withChannel(channels: ChannelStates, key: string, channel: ChannelState): ChannelStates {
  if (isSameChannel(channelAt(channels, key), channel)) return channels;
  const result = new Map(channels);
  result.delete(key);
  if (!isSameChannel(channelAt(result, key), channel)) result.set(key, channel);
  // Only the latest are remembered, so that copying the list stays cheap.
  if (result.size > BOUNDS.channels.value) {
    const [oldest] = [...result].find(([other, { open }]) => other !== TERMINAL && open.length === 0) ?? [];
    if (oldest !== undefined) result.delete(oldest);
  }
  return result;
}

export function mapChannels(
  channels: ChannelStates,
  change: (channel: ChannelState, key: string) => ChannelState,
): ChannelStates {
  if (channels.size === 0) return channels;
  let result = channels;
  for (const [key, channel] of channels) result = withChannel(result, key, change(channel, key));
  return result;
}

export function hasOpenLoad(channels: ChannelStates): boolean {
  if (channels.size === 0) return false;
  for (const { open } of channels.values()) if (open.length > 0) return true;
  return false;
}

export function joinChannels(a: ChannelStates, b: ChannelStates): ChannelStates {
  if (a === b) return a;
  let result = mapChannels(a, (channel, key) => joinChannel(channel, channelAt(b, key)));
  for (const [key, channel] of b)
    if (!a.has(key)) result = withChannel(result, key, joinChannel(channelAt(a, key), channel));
  return result;
}

function joinChannel(a: ChannelState, b: ChannelState): ChannelState {
  if (a === b) return a;
  const agree = a.device === b.device && a.isFile === b.isFile;
  return {
    device: agree ? a.device : "unknown",
    reason: agree && b.reason !== undefined ? a.reason : undefined,
    isFile: agree && a.isFile,
    ignoresInvalid: a.ignoresInvalid || b.ignoresInvalid,
    transparent: a.transparent || b.transparent,
    redefined: [...new Set([...a.redefined, ...b.redefined])],
    open: joinOpenLoads(a.open, b.open),
    idle: a.idle || b.idle,
  };
}

export function isSameChannel(a: ChannelState, b: ChannelState): boolean {
  return (
    a === b ||
    (a.device === b.device &&
      a.reason === b.reason &&
      a.isFile === b.isFile &&
      a.idle === b.idle &&
      a.ignoresInvalid === b.ignoresInvalid &&
      a.transparent === b.transparent &&
      a.redefined.join() === b.redefined.join() &&
      a.open.length === b.open.length &&
      a.open.every((load, index) => load === b.open[index]))
  );
}
