/** `npm test` leaves such a test to `npm run test:slow`. */
export const SLOW = { tags: ['slow'] };
export const slowIf = (condition) => (condition ? SLOW : {});
