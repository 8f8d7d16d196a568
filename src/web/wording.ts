// The commands' messages name flags. On the page they name its fields.

const FIELDS: Record<string, string> = {
  a: 'Stiffness kept',
  kmax: 'Cracks a fiber',
  fibers: 'Fibers',
  samples: 'Samples',
  seed: 'Seed',
  dist: 'Thresholds',
  sharing: 'Load sharing',
  lattice: 'Lattice',
  method: 'Method',
  backend: 'Engine',
  measure: 'Also measure',
  'from-strain': 'From strain',
  'to-strain': 'To strain',
  column: 'Column',
  counts: 'Counts',
  'no-counts': 'Counts: none',
  decimal: 'Decimal mark',
  'skip-missing': 'Skip missing values',
  sheet: 'Sheet',
  censored: 'Survivors',
  gauge: 'Gauge lengths',
  length: 'Length',
  strengths: 'Files',
  'no-residual': 'Residual stiffness: off',
};

/** What stands in quotation marks is the user's own text, and stays. */
export function inPageWords(message: string): string {
  return message.replace(/"[^"]*"|(?<![^\s(])--([a-z-]+)(?!\w|\.\w)/g, (text, flag) =>
    Object.hasOwn(FIELDS, flag) ? `“${FIELDS[flag]}”` : text,
  );
}
