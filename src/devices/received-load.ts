import type { ByteString } from "../language/bytes";
import type { Load } from "../stream/events";
import type { Device, Origin } from "./device";

/** A load as far as a channel has received it. One that spans several writes is reported after each. */
export interface ReceivedLoad {
  readonly channel: Device;
  readonly load: Load;
  /** The statement that is printing. Undefined when the load is dropped unfinished. */
  readonly origin: Origin | undefined;
  /** False while the channel waits for more. */
  readonly ended: boolean;
  /** The rest of the item that ended the load. */
  readonly rest: ByteString;
}

/** Called before the load takes effect or raises its error. */
export type LoadListener = (received: ReceivedLoad) => void;
