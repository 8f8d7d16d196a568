// From the bytes of a user's file to text.
import { InputError } from '../input/errors.js';

const SIGNATURES: [string, string][] = [
  ['PK\x03\x04', 'a workbook or a zip archive'],
  ['\xd0\xcf\x11\xe0', 'an old or a protected Excel workbook. Save the sheet as .xlsx or CSV'],
  ['\x93NUMPY', 'a binary NumPy array. Write it with numpy.savetxt'],
  ['\x1f\x8b', 'compressed. Unpack it first'],
  ['%PDF', 'a PDF. Copy its table into a text file'],
  ['\xff\xfe\0\0', 'UTF-32. Save it as UTF-8'],
];

/** Without a byte-order mark, UTF-16 shows by the zero bytes of its digits. */
function utf16Of(head: string): string | undefined {
  if (head.startsWith('\xff\xfe') || /^([^\0]\0){2}/.test(head)) return 'utf-16le';
  return head.startsWith('\xfe\xff') || /^(\0[^\0]){2}/.test(head) ? 'utf-16be' : undefined;
}

const PIECE_BYTES = 2 ** 16;

function* piecesIn(bytes: Uint8Array, encoding: string): Generator<string, void> {
  const decoder = new TextDecoder(encoding, { fatal: encoding !== 'windows-1252' });
  for (let at = 0; at < bytes.length; at += PIECE_BYTES) {
    yield decoder.decode(bytes.subarray(at, at + PIECE_BYTES), { stream: at + PIECE_BYTES < bytes.length });
  }
}

/** Gives the way to go through the text in pieces, as often as needed. */
export function textPieces(bytes: Uint8Array, name: string): () => Iterable<string> {
  const head = String.fromCharCode(...bytes.subarray(0, 8));
  const binary = SIGNATURES.find(([signature]) => head.startsWith(signature));
  if (binary) throw new InputError(`${name} is ${binary[1]}.`);
  const encoding = utf16Of(head) ?? 'utf-8';
  try {
    for (const piece of piecesIn(bytes, encoding)) void piece;
    return () => piecesIn(bytes, encoding);
  } catch {
    if (encoding !== 'utf-8') throw new InputError(`${name} is UTF-16 that is damaged or cut short.`);
    return () => piecesIn(bytes.subarray(head.startsWith('\xef\xbb\xbf') ? 3 : 0), 'windows-1252');
  }
}

export function decode(bytes: Uint8Array, name: string): string {
  return [...textPieces(bytes, name)()].join('');
}
