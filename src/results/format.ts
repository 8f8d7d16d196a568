/** Raise it only with a migration in read.ts and a fixture of the old format. */
export const FORMAT = 'fiberburst/1';

/** The package's version, which the page cannot read from package.json. */
export const VERSION = '0.1.0';

export interface Document<Kind extends string> {
  format: typeof FORMAT;
  kind: Kind;
}
