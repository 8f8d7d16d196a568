// Tables of specimens in every saved form, with the flags that name their columns.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import writeWorkbook from 'write-excel-file/node';
import { InputError } from '../src/index.js';
import { readTable } from '../src/tables/read.js';

const workbook = (sheets) => writeWorkbook(Object.entries(sheets).map(([sheet, data]) => ({ sheet, data }))).toBuffer();
const text = (rows, separator, mark = '.') =>
  Buffer.from(rows.map((row) => row.map((cell) => String(cell ?? '').replace('.', mark)).join(separator)).join('\r\n'));

const FORMS = [
  (rows) => text(rows, ','),
  (rows) => text(rows, '\t'),
  (rows) => text(rows, ';', ','),
  (rows) => workbook({ Notes: [['No numbers here']], Data: rows }),
];

const specimen = fc.record({
  strength: fc.oneof({ weight: 8, arbitrary: fc.integer({ min: 1, max: 999_999 }).map((n) => n / 100) }, fc.constantFrom(0, 'NA', null)), // prettier-ignore
  count: fc.integer({ min: 1, max: 50 }),
  status: fc.constantFrom('failed', 'censored'),
  gauge: fc.constantFrom(5, 12.5, 50),
});
const NAMES = ['strength', 'count', 'status', 'gauge'];
const FLAGS = { column: 'strength', counts: 'count', censored: 'status', gauge: 'gauge', skipMissing: true };

test('each row is read or counted as skipped, in any order of the columns and any form', async () => {
  const table = fc
    .array(specimen, { minLength: 3, maxLength: 30 })
    .filter((all) => all.some(({ strength }) => strength > 0));
  const order = fc.shuffledSubarray(NAMES, { minLength: 4 });
  const property = fc.asyncProperty(table, order, fc.constantFrom(...FORMS), async (all, names, save) => {
    const bytes = await save([names, ...all.map((each) => names.map((name) => each[name]))]);
    const { values, counts, censored, gauge, reading } = await readTable(bytes, 'f', FLAGS);
    const kept = all.filter(({ strength }) => strength > 0);
    expect([values, counts, gauge, censored].map((list) => Array.from(list))).toEqual([
      ...['strength', 'count', 'gauge'].map((name) => kept.map((each) => each[name])),
      kept.map(({ status }) => status === 'censored'),
    ]);
    expect(reading.skipped.zeros > 0).toBe(all.some(({ strength }) => strength === 0));
    expect(reading.skipped.missing > 0).toBe(all.some(({ strength }) => typeof strength !== 'number'));
  });
  await fc.assert(property, { seed: 1, numRuns: 400 });
});

test('of several sheets with numbers, one must be chosen', async () => {
  const bytes = await workbook({ Glass: [[1.312], [2.455]], Carbon: [[3.5], [4.5]] });
  await expect(readTable(bytes, 'f.xlsx')).rejects.toThrow(/sheets 1 \("Glass"\), 2 \("Carbon"\).*--sheet/);
  expect((await readTable(bytes, 'f.xlsx', { sheet: 1 })).values).toEqual([1.312, 2.455]);
  expect(await readTable(bytes, 'f.xlsx', { sheet: 'carbon' })).toMatchObject({
    values: [3.5, 4.5],
    reading: { sheet: 'Carbon' },
  });
});

test('a value that a spreadsheet has turned into a date is refused', async () => {
  const date = { value: new Date(Date.UTC(2026, 4, 2)), format: 'dd.mm' };
  await expect(readTable(await workbook({ A: [[1.5], [date], [2.5]] }), 'f.xlsx')).rejects.toThrow(/line 2/);
});

test('a damaged workbook is refused clearly, or read as it was', async () => {
  const whole = await workbook({ A: [['strength'], [1.5], [2.5], [3.25]] });
  const property = fc.asyncProperty(fc.nat(whole.length - 1), fc.option(fc.nat(255)), async (at, byte) => {
    const bytes = Buffer.from(whole).fill(byte ?? 0, at, at + 1);
    const found = await readTable(byte === null ? bytes.subarray(0, at) : bytes, 'f.xlsx').catch((error) => error);
    if (found instanceof Error) expect(found).toBeInstanceOf(InputError);
    else expect(found.values).toEqual([1.5, 2.5, 3.25]);
  });
  await fc.assert(property, { seed: 1, numRuns: 500 });
});
