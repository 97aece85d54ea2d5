/** What the server and the page say to each other. `docs/api.md` describes it for other clients. */
import type { Command } from '../firmware/core/command.ts';
import type { RefusalCode } from '../firmware/core/errors.ts';
import type { InputStatus, PanelView } from '../firmware/core/inputs.ts';
import type { FileKind, Widget } from '../firmware/core/params.ts';
import type { Show } from '../firmware/core/show.ts';
import type { Trigger } from '../firmware/core/sound.ts';
import type { State } from '../firmware/core/state.ts';
import type { NeededFile } from '../firmware/show/needs.ts';

export { HIDDEN } from '../firmware/core/url-passwords.ts';

export const SHORTEST_PASSWORD = 8;

export type ErrorCode =
  RefusalCode | 'login' | 'forbidden' | 'method' | 'stale' | 'too-many' | 'disk' | 'restarting' | 'internal';

/** The body of every answer that is not 2xx. */
export interface ErrorBody {
  readonly error: string;
  readonly code: ErrorCode;
  /** Each fault by itself. One in a JSON body starts with its path, as in `scenes[2].name: ...`. */
  readonly faults: readonly string[];
}

/** The part of JSON Schema that declarations use, with the hints of `core/params.ts`. */
export interface JsonSchema {
  readonly type?: string | readonly string[];
  readonly title?: string;
  readonly description?: string;
  readonly default?: unknown;
  readonly enum?: readonly unknown[];
  readonly minimum?: number;
  readonly maximum?: number;
  readonly properties?: Readonly<Record<string, JsonSchema>>;
  readonly required?: readonly string[];
  readonly items?: JsonSchema;
  readonly anyOf?: readonly JsonSchema[];
  readonly widget?: Widget;
  readonly [hint: string]: unknown;
}

export interface Declaration {
  readonly label: string;
  readonly description: string;
  readonly schema: JsonSchema;
}

export interface Declarations {
  /** In the order of the menu. Each schema has the effect's own parameters, and `generator` those of all. */
  readonly effects: readonly (Declaration & { readonly id: string })[];
  readonly generator: JsonSchema;
  /** Each schema has all keys of a device but `id` and `type`. A type that takes the `wholePicture` needs no patch. */
  readonly drivers: readonly (Declaration & { readonly type: string; readonly wholePicture?: boolean })[];
  /** A patch block that covers an area. */
  readonly patchBlock: JsonSchema;
  readonly matrix: JsonSchema;
  readonly master: JsonSchema;
  readonly remote: JsonSchema;
  readonly settings: JsonSchema;
}

/** What a client may do: all, only what show mode does, or only log in. */
export type Access = 'full' | 'show' | 'none';

export interface Session {
  readonly access: Access;
  /** Whether the client has its access from a login or token, rather than from being on the box itself. */
  readonly loggedIn: boolean;
  /** `open`: there is none, and this client may set it. `closed`: there is none, and it is too late until a reboot. */
  readonly password: 'set' | 'open' | 'closed';
  /** Wallflower was started with `-m`. */
  readonly showMode: boolean;
  /** The name of the box. */
  readonly id: string;
  readonly version: string;
}

export interface ShowReport {
  /** The show's new ETag, with its quotes. */
  readonly revision: string;
  /** What did not carry over, a sentence each. */
  readonly notes: readonly string[];
  /** The files that the show names and the box lacks. */
  readonly missing: readonly NeededFile[];
}

/** The show that an undo would bring back. */
export interface Shelved {
  readonly width: number;
  readonly height: number;
  readonly scenes: number;
  readonly chases: number;
}

export interface FileEntry {
  /** With `/` between folders. */
  readonly name: string;
  /** By its ending. */
  readonly kind: FileKind | null;
  readonly bytes: number;
  readonly modifiedMs: number;
  /** Only uploaded files can be deleted. An upload takes the place of a built-in file of its name. */
  readonly place: 'uploaded' | 'beside-show' | 'built-in';
}

export interface FileList {
  readonly files: readonly FileEntry[];
  readonly missing: readonly NeededFile[];
  readonly freeBytes: number;
}

export interface ScriptFault {
  /** From 1. */
  readonly line: number;
  readonly column?: number;
  readonly message: string;
  /** What to do about it. */
  readonly hint?: string;
  readonly severity: 'error' | 'warning';
}

export interface ScriptReport {
  readonly faults: readonly ScriptFault[];
  /** The script's `config` variables. */
  readonly config: readonly { readonly name: string; readonly value?: number | string }[];
}

/** A serial port or a camera. */
export interface AttachedDevice {
  /** The stable path, which goes into the show. */
  readonly path: string;
  readonly label: string;
}

export interface FoundNode {
  readonly name: string;
  readonly host: string;
  /** Ready for the show's `devices`, once each has an `id`. */
  readonly devices: readonly { readonly type: string; readonly [param: string]: unknown }[];
}

/** `settings.json` without the password and the tokens, and with `HIDDEN` for each secret. */
export type PublicSettings = Readonly<Record<string, unknown>>;

export interface Token {
  readonly name: string;
  readonly created?: string;
}

export type PanelGesture = { button: string; down: boolean } | { push: boolean } | { turn: number } | { lux: number };

/** A file's bytes, or text. */
type Upload = Blob | string;

/**
 * Every route, with what it takes and gives. `GET /api/show` and `GET /api/settings` carry an ETag. A change of either
 * that is sent with `If-Match` is refused (412, `stale`) if somebody else has changed it since.
 */
export interface Routes {
  'GET /api/session': { reply: Session };
  'POST /api/login': { body: { password: string }; reply: Session };
  'POST /api/logout': { reply: Session };
  'PUT /api/password': { body: { password: string }; reply: Session };
  'GET /api/tokens': { reply: Token[] };
  /** The only answer that holds the token. */
  'POST /api/tokens': { body: { name: string }; reply: Token & { token: string } };
  'DELETE /api/tokens/:name': { reply: Token[] };

  'GET /api/state': { reply: State };
  'POST /api/command': { body: Command; reply: State };
  /** Raw RGB. `?part=ab` gives one generator or mixer. */
  'GET /api/frame': { reply: Blob };
  /** `?scene=NAME`. A PNG. */
  'GET /api/thumbnail': { reply: Blob };

  'GET /api/show': { reply: Show };
  /** An edit, unless it is a Jinx! file or has `?replace`: then the show starts afresh. */
  'PUT /api/show': { body: Show | Upload; reply: ShowReport };
  /** Adds the scenes and chases of the show in the body. */
  'POST /api/show/add': { body: Show | Upload; reply: ShowReport };
  'GET /api/show/undo': { reply: Shelved | null };
  'POST /api/show/undo': { reply: ShowReport };
  'GET /api/backup': { reply: Blob };
  'POST /api/restore': { body: Upload; reply: ShowReport };

  'GET /api/files': { reply: FileList };
  /** `?text` gives UTF-8 with `\n`, however the file was saved. */
  'GET /api/files/:name': { reply: Blob };
  /** `note` says why the show will not use it, or that its code page was guessed. */
  'PUT /api/files/:name': { body: Upload; reply: FileEntry & { note?: string } };
  /** A whole folder needs `?folder`. */
  'DELETE /api/files/:name': { reply: { name: string } };

  'GET /api/settings': { reply: PublicSettings };
  'PUT /api/settings': { body: PublicSettings; reply: PublicSettings };
  'GET /api/inputs': { reply: InputStatus[] };
  'GET /api/panel': { reply: PanelView | null };
  'POST /api/panel': { body: PanelGesture; reply: PanelView | null };

  'GET /api/declarations': { reply: Declarations };
  'GET /api/fonts': { reply: string[] };
  'GET /api/serial-ports': { reply: AttachedDevice[] };
  'GET /api/cameras': { reply: AttachedDevice[] };
  'POST /api/scan': { reply: FoundNode[] };
  /** The body is the script's text. */
  'POST /api/script/check': { body: Upload; reply: ScriptReport };
}

export const SOCKET_PATH = '/api/socket';

export type ClientMessage =
  /** Replaces the list of previews. `''` is the master, and `ab` a part of what plays. `fps` is 15 unless given. */
  | { readonly type: 'watch'; readonly parts: readonly string[]; readonly fps?: number }
  /** Asks for this trigger's level, until it is `null`. */
  | { readonly type: 'trigger'; readonly trigger: Trigger | null }
  /** For faders: it does not wait for the disk, and only a refusal is answered. */
  | { readonly type: 'command'; readonly command: Command };

/** `state` and `show` come at once on connecting. A preview is a binary message: see `decodePreview`. */
export type ServerMessage =
  | { readonly type: 'state'; readonly state: State }
  /** Fetch the show if yours has another ETag. */
  | { readonly type: 'show'; readonly revision: string }
  | { readonly type: 'settings'; readonly revision: string }
  | { readonly type: 'files' }
  /** From 0 to 1. */
  | { readonly type: 'level'; readonly level: number }
  | ({ readonly type: 'error' } & ErrorBody);

export interface Preview {
  readonly part: string;
  readonly width: number;
  readonly height: number;
  readonly rgb: Uint8Array;
}

const PREVIEW_HEADER_BYTES = 5;

/** Width and height (16 bits each, high byte first), the length of the part's name, that name, and then the pixels. */
export function encodePreview({ part, width, height, rgb }: Preview): Uint8Array {
  const bytes = new Uint8Array(PREVIEW_HEADER_BYTES + part.length + rgb.length);
  bytes.set([width >> 8, width, height >> 8, height, part.length, ...new TextEncoder().encode(part)]);
  bytes.set(rgb, PREVIEW_HEADER_BYTES + part.length);
  return bytes;
}

export function decodePreview(bytes: Uint8Array): Preview {
  const header = new DataView(bytes.buffer, bytes.byteOffset);
  const pixelsAt = PREVIEW_HEADER_BYTES + header.getUint8(4);
  return {
    part: new TextDecoder().decode(bytes.subarray(PREVIEW_HEADER_BYTES, pixelsAt)),
    width: header.getUint16(0),
    height: header.getUint16(2),
    rgb: bytes.subarray(pixelsAt),
  };
}
