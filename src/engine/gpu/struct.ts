// A struct that the host shares with a shader. One table of fields gives both its WGSL and its bytes, so the two
// cannot disagree. TypeGPU knows where WGSL puts each field.
import { f32, memoryLayoutOf, sizeOf, struct, u32, vec2u, vec4f, vec4u } from 'typegpu/data';

/** Written out, since `keyof typeof TYPES` would put TypeGPU into the published types. */
type FieldType = 'u32' | 'atomic<u32>' | 'f32' | 'vec2u' | 'vec4u' | 'vec4f';

const TYPES = {
  u32: { schema: u32, View: Uint32Array },
  'atomic<u32>': { schema: u32, View: Uint32Array },
  f32: { schema: f32, View: Float32Array },
  vec2u: { schema: vec2u, View: Uint32Array },
  vec4u: { schema: vec4u, View: Uint32Array },
  vec4f: { schema: vec4f, View: Float32Array },
};

export const WORD_BYTES = 4;

/** The name and the WGSL type of each field, in order. */
export type Fields = Record<string, FieldType>;

/** A value for each field. A vector that is too short is filled up with zeros. */
export type Values<F extends Fields> = { [Name in keyof F]: F[Name] extends `vec${string}` ? number[] : number };

export class Struct<F extends Fields = Fields> {
  /** Its size, which is also the step from one to the next in an array. */
  readonly bytes: number;
  readonly words: number;
  /** The word at which each field begins. */
  readonly offsets: Record<keyof F, number>;
  /** Its declaration. */
  readonly wgsl: string;

  constructor(
    name: string,
    private readonly fields: F,
  ) {
    const entries = Object.entries(fields);
    const layout = struct(Object.fromEntries(entries.map(([field, type]) => [field, TYPES[type].schema])));
    const wordOf = (field: string): number => memoryLayoutOf(layout, (value) => value[field]).offset / WORD_BYTES;
    this.bytes = sizeOf(layout);
    this.words = this.bytes / WORD_BYTES;
    this.offsets = Object.fromEntries(entries.map(([field]) => [field, wordOf(field)])) as Record<keyof F, number>;
    this.wgsl = `struct ${name} { ${entries.map(([field, type]) => `${field}: ${type}`).join(', ')} }`;
  }

  encode(values: Values<F>): ArrayBuffer {
    const bytes = new ArrayBuffer(this.bytes);
    for (const [field, type] of Object.entries(this.fields)) {
      const { schema, View } = TYPES[type];
      const view = new View(bytes, WORD_BYTES * this.offsets[field], sizeOf(schema) / WORD_BYTES);
      view.set([values[field]].flat() as number[]);
    }
    return bytes;
  }
}
