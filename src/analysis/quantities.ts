// What a histogram can count, and how each is called.
export const QUANTITIES = ['size', 'duration', 'energy', 'clusters'] as const;
export type Quantity = (typeof QUANTITIES)[number];

export const SYMBOLS: Record<Quantity, string> = { size: 'S', duration: 'T', energy: 'E', clusters: 's' };
export const NOUNS: Record<Quantity, string> = {
  size: 'size',
  duration: 'duration',
  energy: 'energy',
  clusters: 'cluster size',
};
export const PLURALS: Record<Quantity, string> = {
  size: 'sizes',
  duration: 'durations',
  energy: 'energies',
  clusters: 'cluster sizes',
};
