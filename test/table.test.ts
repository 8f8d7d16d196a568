import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../src/index.js';
import { readTable } from '../src/tables/read.js';

const VALUES = [1.312, 2, 0.55, 2.57, 3.585, 1.9];
const read = (content, request) => readTable(Buffer.from(content), 'f.csv', request);
const lines = (row, values = VALUES) => `${values.map(row).join('\n')}\n`;
const comma = (x) => String(x).replace('.', ',');

const FORMS = {
  'a column': lines(String),
  'Windows line ends and empty rows': `\r\n${VALUES.join('\r\n\r\n')}`,
  'old Mac line ends': VALUES.join('\r'),
  'a row with commas': VALUES.join(','),
  'a row with commas and blanks': VALUES.join(', '),
  'a row with blanks': `  ${VALUES.join('   ')}`,
  'a row with tabs and a label': `strength\t${VALUES.join('\t')}`,
  'a row with semicolons and decimal commas, under a title': `Batch 3, 20 mm\n${VALUES.map(comma).join(';')};`,
  'a row with blanks and decimal commas': VALUES.map(comma).join(' '),
  'a printed array': `[${VALUES.slice(0, 4).join(' ')}\n ${VALUES.slice(4).join(' ')}]`,
  'decimal commas': lines(comma),
  'decimal commas under a header with a comma': `Strength, GPa\n${lines(comma)}`,
  'quoted decimal commas': `"strength"\n${lines((x) => `"${comma(x)}"`)}`,
  'numpy.savetxt': `# strength\n${lines((x) => x.toExponential(18))}`,
  pandas: `,0\n${lines((x, i) => `${i},${x}`)}`,
  R: `"","x"\n${lines((x, i) => `"${i + 1}",${x}`)}`,
  'a title, a header and units': `69 carbon fibres, 20 mm\n2026-01-05\n\nTensile strength\n(GPa)\n${lines(String)}`,
  'a row of units that are dashes': `id,ratio\n-,-\n${lines((x, i) => `F${i},${x}`)}`,
  'settings above numbered specimens': `Gauge length,20\nSpeed,1\nSpecimen,Strength\n${lines((x, i) => `${i + 1},${x}`)}`,
  'comments throughout': `% made by hand\n${lines((x, i) => `${x} # test ${i}, fine`)}# the end`,
  'a unit on each value': lines((x) => `${x} GPa`),
  'labels and remarks': `id;σ [GPa];note\n${lines((x, i) => `F${i};${comma(x)};${i % 2 ? '"slipped; redone"' : ''}`)};;\n`,
  "a test machine's export": `Machine;Z005\nGauge length;20\nSpeed;1,5\n\nSpecimen;Strength\n;GPa\n${lines((x, i) => `S ${i};${comma(x)}`)}`,
  "Excel's sep line and a header of two lines": `sep=|\nNo|"Strength\n(GPa)"\n${lines((x, i) => `${i + 1}|${x}`)}`,
  'a byte-order mark': `\ufeff${lines(String)}`,
  'UTF-16': Buffer.from(`\ufeffFestigkeit\r\n${lines(comma)}`, 'utf16le'),
  'big-endian UTF-16 with no mark': Buffer.from(lines(String), 'utf16le').swap16(),
  'Windows-1252': Buffer.from(`Résistance, fibres de 7 µm\n${lines(String)}`, 'latin1'),
};

test.each(Object.entries(FORMS))('it reads %s', async (_, content) => {
  expect((await read(content)).values).toEqual(VALUES);
});

describe('of several columns', () => {
  test.each([',', ';', '\t', ' '])('it reads the one that is named or numbered, between %j', async (separator) => {
    const content = `${['diameter', 'Strength', 'strain'].join(separator)}\n${lines((x) => [7.1, x, 0.02].join(separator))}`;
    for (const column of [2, '2', 'strength', 'STRENG'])
      expect((await read(content, { column })).values).toEqual(VALUES);
    await expect(read(content)).rejects.toThrow(
      /line 2: there are numbers in columns 1 \("diameter"\), 2 \("Strength"\).*--column/,
    );
    await expect(read(content, { column: 'str' })).rejects.toThrow(/fits columns 2 .* 3/);
    await expect(read(content, { column: 4 })).rejects.toThrow(/--column 4 is no column/);
  });

  test("it finds the names in NumPy's comment", async () => {
    expect((await read(`# d s\n${lines((x) => `7.5 ${x}`)}`, { column: 's' })).values).toEqual(VALUES);
  });

  test("it takes pandas' 0,1 for the header that it is", async () => {
    expect((await read('0,1\n2.3,4.5\n2.4,4.1\n', { column: 2 })).values).toEqual([4.5, 4.1]);
    expect((await read('0,1\n1,4.5\n2,4.1\n', { column: 2 })).values).toEqual([1, 4.5, 4.1]);
  });

  test("it trusts no name in R's short header", async () => {
    await expect(read('d\ts\n1\t7.1\t2300\n2\t7.3\t2400\n', { column: 's' })).rejects.toThrow(/Give its number/);
  });

  test('it finds the sizes beside the counts that are named, and passes over a size that never occurs', async () => {
    const table = await read('id,size,hits\n1,0,0\n2,4,30\n3,8,9\n', { use: 'sizes', counts: 'hits' });
    expect(table).toMatchObject({ values: [4, 8], counts: [30, 9] });
  });

  test('it reads one that is longer than the first', async () => {
    expect((await read('a,b\n1.5,2.5\n1.6,2.6\n,2.7\n', { column: 'b' })).values).toEqual([2.5, 2.6, 2.7]);
  });

  test('it says so if that one is shorter', async () => {
    const table = await read('a,b\n1.5,2.5\n1.6,2.6\n1.7,\n', { column: 'b' });
    expect(table).toMatchObject({
      values: [2.5, 2.6],
      reading: { notes: expect.arrayContaining([expect.stringMatching(/empty from line 4/)]) },
    });
  });

  test.each([
    '1,500\n2,120\n5,3\n',
    'size,count\n1,500\n2,120\n5,3\n',
    'count,size\n500,1\n120,2\n3,5\n',
    '1.0e0 5.0e2\n2.0e0 1.2e2\n5.0e0 3.0e0',
  ])('it takes %j as a histogram', async (content) => {
    expect(await read(content, { use: 'sizes' })).toMatchObject({ values: [1, 2, 5], counts: [500, 120, 3] });
  });
});

test.each([
  ['1.5\n2.5\nbroken\n3.5', /line 3: "broken" is not a number/],
  ['NaN\n2.5\n3.5', /line 1: "NaN" is not a number/],
  ['1.2x\n2.5\n3.5', /line 1: "1.2x" is not a number/],
  ['1.5\n#N/A\n3.5', /line 2: "#N\/A" is not a number/],
  ['s\n1.5\n-2\n', /line 3: -2 is not a positive number/],
  ['1.5\n1e999\n', /line 2: .* too large/],
  ['1.5,,2.5', /line 1: a cell is empty/],
  ['A,1.5\nB,\nC,2.5', /line 2: column 2 is empty/],
  ['S1;1.2\nS2;1.3\nS3;broken\nS4;1.5\nS5;1.6\nS6;1.7', /line 3: "broken"/],
  ['1,312\n2,455\n1,980\n', /line 1: .* decimals or for thousands.*--decimal/],
  ['1.312\n2,455\n1.98\n', /line 2: .* different marks/],
  ['1,5\n2,7\n3,9\n', /line 1: "1,5" may be one number or two/],
  ['1.5 GPa\n1700 MPa\n', /line 2: .* not in the unit of the first/],
  ['1.5,GPa\n1700,MPa\n', /line 2: .* not in the unit of the first/],
  ['A,1.5\nB,2.5\nMean,2.0', /line 3: "Mean" looks like a summary/],
  ['A,1.5\nB,2.5\nStandard deviation,0.7', /line 3: .* summary/],
  ['No;S\n1;23\n2;24\n3;25\nkeskiarvo;24\ns;1', /line 5: "keskiarvo" looks like a summary/],
  ['F1,2.3\nF2,2.5\n,2.4', /line 3: .* summary/],
  ['Specimen,Strength\nA,\nB,2.4\nC,2.5', /line 2: column 2 is empty/],
  ['Specimen,Strength\nA,broke in grip\nB,2.4\nC,2.5', /line 2: "broke in grip"/],
  ['s,status\nabout 3500,failed\n2507,failed\n2610,failed', /line 2/],
  ['s,status\n,failed\n2507,failed\n2610,failed', /line 2/],
  ['A,1.5\nB,2,5\nC,3.5', /line 2/],
  ['1.5\n"2.5\n3.5', /line 2: a quotation mark is never closed/],
  ['', /holds no numbers/],
  ['just words', /holds no numbers/],
  ['PK\x03\x04...', /no .xlsx workbook.*CSV/],
])('it refuses %j, with the line and the cause', async (content, message) => {
  await expect(read(content)).rejects.toThrow(message);
});

test('--decimal settles what is open', async () => {
  expect((await read('1,312\n2,455\n', { decimal: 'comma' })).values).toEqual([1.312, 2.455]);
  expect((await read('"1,312"\n"2,455"\n', { decimal: 'point' })).values).toEqual([1312, 2455]);
  expect((await read('Strength\n1 234,5\n987,2\n1 345,1\n', { column: 1 })).values).toEqual([1234.5, 987.2, 1345.1]);
  expect((await read('a;1.312,5\nb;2.455\n')).values).toEqual([1312.5, 2455]);
});

test('it says so where points between semicolons may mark thousands', async () => {
  expect((await read('a;3.500\nb;2.507\nc;987\n')).reading.notes.join()).toMatch(/thousands/);
});

test('it states its limit', async () => {
  await expect(readTable(new Uint8Array(2 ** 28 + 1), 'f.csv')).rejects.toThrow(/limit of 256 MiB/);
});

test('a truncated or mangled table is refused clearly, or read with all but the damage as it was', async () => {
  const damage = fc.record({
    at: fc.nat(),
    byte: fc.option(fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from(',;.\n\t "-e')))),
  });
  const property = fc.asyncProperty(fc.constantFrom(...Object.values(FORMS)), damage, async (content, { at, byte }) => {
    const bytes = Buffer.from(content);
    if (byte !== null) bytes[at % bytes.length] = byte;
    let table;
    try {
      table = await read(byte === null ? bytes.subarray(0, at % bytes.length) : bytes);
    } catch (error) {
      return void expect([error instanceof InputError, error.message]).toEqual([
        true,
        expect.stringMatching(/^f\.csv\b/),
      ]);
    }
    const { values, reading } = table;
    expect(reading.values).toBe(values.length);
    expect(values.every((x) => x > 0 && x < Infinity)).toBe(true);
    // One byte changes a value, or joins two, or splits one. More than that must show in the account.
    const kept = values.filter((x) => VALUES.includes(x)).length;
    if (reading.notes.length === 0 && !reading.ignored && !Object.values(reading.skipped).some(Boolean))
      expect(kept).toBeGreaterThanOrEqual(byte === null ? values.length - 1 : VALUES.length - 2);
  });
  await fc.assert(property, { seed: 1, numRuns: 5000 });
});
