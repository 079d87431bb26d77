/* What the extension and the server say to each other beyond the Language Server Protocol. */
import {
  NotificationType,
  NotificationType0,
  RequestType,
  RequestType0,
} from "vscode-languageserver-protocol";
import type { Location, Position, TextEdit } from "vscode-languageserver-protocol";
import type { ObservedLoad } from "../analysis/explain/observed";
import type {
  CaptureAnswer,
  CaptureQuery,
  LoadsAnswer,
  LoadsQuery,
  PasteAnswer,
  PasteQuery,
} from "../analysis/explain/queries";
import type { KeyId, KeySummary, MappedKey } from "../analysis/key-map";
import type { ByteString } from "../language/bytes";
import type { Encoding } from "../language/encoding";

export interface InitializationOptions {
  /** The client is our extension: it has our commands, and answers the requests below. */
  readonly extension?: boolean;
}

interface About {
  readonly uri: string;
}

/** Sent before a document opens, and when it is reopened in another encoding. */
export const DocumentEncoding = new NotificationType<About & { encoding: Encoding }>("pxplus/encoding");

export const LoadsAt = new RequestType<{ textDocument: About; query: LoadsQuery }, LoadsAnswer | null, void>(
  "pxplus/loadsAt",
);

export const LoadsInPaste = new RequestType<PasteQuery, PasteAnswer, void>("pxplus/loadsInPaste");

/** The server reads a captured file itself, since one can be far too large to send. */
export type Capture = About | { readonly bytes: ByteString };

export const LoadsInCapture = new RequestType<
  CaptureQuery & { capture: Capture },
  CaptureAnswer | { error: string },
  void
>("pxplus/loadsInCapture");

/** Where a new statement goes. Null if it would need a line number, and none is free. */
export const PlaceStatement = new RequestType<
  { textDocument: About; position: Position; statement: string },
  TextEdit | null,
  void
>("pxplus/placeStatement");

/** What the emulator's last run sent from a file. It holds until the next such notice, which may be empty. */
export const Observed = new NotificationType<About & { loads: readonly ObservedLoad[] }>("pxplus/observed");

/** The analysis of an open document has changed though its text has not. */
export const AnalysisChanged = new NotificationType0("pxplus/analysisChanged");

export interface SearchProgress {
  readonly done: number;
  readonly total: number;
}

/** Reads the whole workspace afresh. When cancelled, it answers with how far it came. */
export const SearchKeys = new RequestType0<SearchProgress, void>("pxplus/keyMap/search");
export const SearchProgressed = new NotificationType<SearchProgress>("pxplus/keyMap/progress");
export const KeyMapChanged = new NotificationType0("pxplus/keyMap/changed");
export const Keys = new RequestType0<KeySummary[], void>("pxplus/keyMap/keys");
export const KeyPlaces = new RequestType<KeyId, MappedKey | null, void>("pxplus/keyMap/places");

export interface FileSettings {
  /** Globs of more files that open in a served language. */
  readonly patterns: readonly string[];
  /** For closed files that are not Unicode. Each one's is guessed unless it is given. */
  readonly codePage?: Encoding;
}

export const GetFileSettings = new RequestType<{ folder?: string }, FileSettings, void>(
  "pxplus/fileSettings",
);

export interface FolderEntry {
  readonly name: string;
  readonly isFolder: boolean;
  readonly isLink: boolean;
}

export interface FileStat {
  readonly size: number;
  readonly modified: number;
}

/* For the files that only the editor can reach. Each answers null for what cannot be read. */
export const ListFolder = new RequestType<About, FolderEntry[] | null, void>("pxplus/listFolder");
export const StatFile = new RequestType<About, FileStat | null, void>("pxplus/statFile");
export const ReadFile = new RequestType<About & { most: number }, ByteString | null, void>("pxplus/readFile");

export interface Readiness {
  /** Some file was not ready, so edits that were worked out before must be worked out again. */
  readonly opened: boolean;
  /** Why the files cannot be edited. */
  readonly refusal?: string;
}

/** Has files opened, unseen, in an encoding that keeps their bytes. */
export const OpenForEdit = new RequestType<{ uris: readonly string[] }, Readiness, void>(
  "pxplus/openForEdit",
);

export interface Confirmation {
  readonly question: string;
  readonly detail: string;
  /** The title of the button that goes ahead. */
  readonly action: string;
  readonly locations: readonly Location[];
}

export const Confirm = new RequestType<Confirmation, boolean, void>("pxplus/confirm");

/** The command for `workspace/executeCommand`. Its one argument is a `RewriteArgument`. */
export const REWRITE_COMMAND = "pxplusMnemonics.rewrite";

export type RewriteKind = "renumber" | "numbersToLabels" | "addLineNumbers";

export interface RewriteArgument extends About {
  readonly kind: RewriteKind;
  readonly start?: number;
  readonly step?: number;
}

export const TOKEN_TYPES = [
  "loadOperation",
  "loadCount",
  "loadKey",
  "loadLength",
  "loadData",
  "vfuForm",
  "vfuMnemonic",
] as const;

/** Commands of the extension that the server's answers name. */
export const EXPLAIN_PROBLEM = "pxplusMnemonics.explainProblem";
export const DISABLE_PROBLEM = "pxplusMnemonics.disableProblem";
