// A struct that the host shares with a shader. One table of fields gives both its WGSL and its bytes, so the two
// cannot disagree. A field begins at the next multiple of its own size, which is WGSL's rule for these types:
//
//   { count: 'u32', size: 'vec2u', mean: 'f32' }      count ····· size size mean ·····      6 words of 4 bytes

const TYPES = {
  u32: { words: 1, View: Uint32Array },
  'atomic<u32>': { words: 1, View: Uint32Array },
  f32: { words: 1, View: Float32Array },
  vec2u: { words: 2, View: Uint32Array },
  vec4u: { words: 4, View: Uint32Array },
  vec4f: { words: 4, View: Float32Array },
};

export const WORD_BYTES = 4;

/** The name and the WGSL type of each field, in order. */
export type Fields = Record<string, keyof typeof TYPES>;

/** A value for each field. A vector that is too short is filled up with zeros. */
export type Values<F extends Fields> = { [Name in keyof F]: F[Name] extends `vec${string}` ? number[] : number };

const roundUp = (value: number, multiple: number): number => multiple * Math.ceil(value / multiple);

export class Struct<F extends Fields = Fields> {
  /** Its size, which is also the step from one to the next in an array. */
  readonly words: number;
  /** The word at which each field begins. */
  readonly offsets: Record<keyof F, number>;
  /** Its declaration. */
  readonly wgsl: string;

  constructor(
    name: string,
    private readonly fields: F,
  ) {
    const offsets: Record<string, number> = {};
    let end = 0;
    let widest = 1;
    for (const [field, type] of Object.entries(fields)) {
      const { words } = TYPES[type];
      offsets[field] = roundUp(end, words);
      end = offsets[field] + words;
      widest = Math.max(widest, words);
    }
    this.offsets = offsets as Record<keyof F, number>;
    this.words = roundUp(end, widest);
    const members = Object.entries(fields).map(([field, type]) => `${field}: ${type}`);
    this.wgsl = `struct ${name} { ${members.join(', ')} }`;
  }

  get bytes(): number {
    return WORD_BYTES * this.words;
  }

  encode(values: Values<F>): ArrayBuffer {
    const bytes = new ArrayBuffer(this.bytes);
    for (const [field, type] of Object.entries(this.fields)) {
      const { words, View } = TYPES[type];
      new View(bytes, WORD_BYTES * this.offsets[field], words).set([values[field]].flat() as number[]);
    }
    return bytes;
  }
}
