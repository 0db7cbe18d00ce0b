import { describe, expect, it } from 'vitest';
import { readLeague, readLeagueText } from '../../support/leagues.ts';
import { BASE, byRow, CLEAN, withBase, withoutLines } from './support.ts';

const WINDOWS_ONLY = { œ: '\x9c', '’': '\x92' };
const windows1252 = (text) =>
  Buffer.from(
    text.replace(/[œ’]/g, (letter) => WINDOWS_ONLY[letter]),
    'latin1',
  );
const padded = (fields) => [...fields, '', '', '', '', ''].slice(0, 5);
const quoted = (field) => `"${field}"`;
const inSlots = (change) => CLEAN.replace(/Game slots:[\s\S]*/, change);
const half = CLEAN.indexOf('Not compatible');

const FORMS = {
  'UTF-8': Buffer.from(CLEAN),
  'UTF-8 with a mark': Buffer.from(`\ufeff${CLEAN}`),
  'UTF-16': Buffer.from(`\ufeff${CLEAN}`, 'utf16le'),
  'big-endian UTF-16': Buffer.from(`\ufeff${CLEAN}`, 'utf16le').swap16(),
  'UTF-16 with no mark': Buffer.from(CLEAN, 'utf16le'),
  'big-endian UTF-16 with no mark': Buffer.from(CLEAN, 'utf16le').swap16(),
  'Windows-1252': windows1252(CLEAN),
  'UTF-8 added to Windows-1252': Buffer.concat([windows1252(CLEAN.slice(0, half)), Buffer.from(CLEAN.slice(half))]),
  'Windows line ends and Ctrl-Z': `${CLEAN.replaceAll('\n', '\r\n')}\x1a`,
  'old Mac line ends': CLEAN.replaceAll('\n', '\r'),
  'no last line end': CLEAN.trimEnd(),
  'extra blanks': CLEAN.replaceAll(' ', '   ')
    .replaceAll(',', ' ,')
    .replace(/^|$/gm, '  ')
    .replace(/:(?!\d)/g, ' :'),
  'no blanks after commas': CLEAN.replaceAll(', ', ','),
  'tabs for blanks': CLEAN.replaceAll(' ', '\t'),
  'several tabs and blanks together': CLEAN.replaceAll(' ', ' \t\t'),
  'non-breaking spaces': CLEAN.replaceAll(' ', '\u00a0'),
  'zero-width spaces': CLEAN.replace(/$/gm, '\u200b'),
  'other letter case where names are used': CLEAN.slice(0, half) + CLEAN.slice(half).toLowerCase(),
  'decomposed accents where names are used': CLEAN.slice(0, half) + CLEAN.slice(half).normalize('NFD'),
  comments: `// Games:\n${CLEAN.replace(/$/gm, ' # a "remark", here; Pair:')}`,
  'a title': `Summer plan:\nPrinted, 12 May, 10:30\n\n${CLEAN}`,
  'the name beside its heading': CLEAN.replace('Name:\n', 'Name: '),
  'headings without colons': CLEAN.replace(/:$/gm, ''),
  'sections in reverse': CLEAN.split('\n\n').reverse().join('\n'),
  'a section in two parts': CLEAN.replace('TU, 9:30, 2', 'Pair:\nGame slots:\nTU, 9:30, 2'),
  'times with zeros and seconds': inSlots((rest) => rest.replace(/\b(\d):/g, '0$1:').replace(/:\d\d/g, '$&:00')),
  'times with AM and PM': CLEAN.replaceAll('18:00', '6:00 PM')
    .replaceAll('12:00', '12 p.m.')
    .replaceAll('8:00', '8:00am'),
  'days in full': CLEAN.replaceAll('MO,', 'Monday,').replaceAll('TU,', 'tuesday,').replaceAll('FR,', 'Friday,'),
  'days in three letters': CLEAN.replaceAll('MO,', 'Mon,').replaceAll('TU,', 'Tue,').replaceAll('FR,', 'Fri.,'),
  'MWF and TR': CLEAN.replaceAll('MO,', 'MWF,').replaceAll('TU,', 'TR,'),
  'MW and TTh': CLEAN.replaceAll('MO,', 'MW,').replaceAll('TU,', 'TTh,'),
  'counts with zero decimals': CLEAN.replace('3, 2', '3.0, 2.00'),
  'CSV with empty cells': byRow(CLEAN, (fields) => padded(fields).join(',')),
  'CSV with semicolons': `sep=;\n${byRow(CLEAN, (fields) => padded(fields).join(';'))}`,
  'CSV with tabs': byRow(CLEAN, (fields) => padded(fields).join('\t')),
  'CSV with every cell quoted': byRow(CLEAN, (fields) => padded(fields).map(quoted).join(',')),
  'CSV with quotes and semicolons': byRow(CLEAN, (fields) => padded(fields).map(quoted).join(';')),
  'CSV that starts in column B': byRow(CLEAN, (fields) => ['', ...fields].join(',')),
  'CSV with each line in one cell': byRow(CLEAN, (fields) => `${quoted(fields.join(', '))};;`),
  'CSV with names and values in cells': byRow(CLEAN, (fields) => fields.join(';').replace(' = ', ';')).replace(
    'Name:\n',
    'Name:;',
  ),
  'CSV with a comment in a cell': byRow(CLEAN, (fields) => [...padded(fields), '"# a, b"'].join(',')),
  'times with points': inSlots((rest) => rest.replace(/(\d):(\d)/g, '$1.$2')),
  'ranges for times': inSlots((rest) =>
    rest
      .replaceAll('MO, 8:00', 'MO, 8-9am')
      .replaceAll('9:30', '9:30 to 11:00')
      .replaceAll('MO, 18:00', 'MO, 18.00–19.00')
      .replaceAll('FR, 12:00', 'FR, 12-2pm'),
  ),
  'counts with exponents': CLEAN.replace('3, 2', '3E+00, 2.00e0').replace(', 10', ', 1.0E+01'),
  "a terminal's colours": CLEAN.replace(/^.+$/gm, '\x1b[32m$&\x1b[0m'),
  'a Markdown fence': `\`\`\`text\r\n${CLEAN}\`\`\`\r\n`,
  'rows of totals': CLEAN.replace('\n\nPractice slots', '\nTotal,,7,3\nPractice slots').replace(
    '\n\nPractices',
    '\nTotal: 3\nPractices',
  ),
  'CSV with line breaks in cells': CLEAN.replace(
    'Games:\nCœur U13T3 DIV 01',
    'Games:\n"# one\ntwo",,\n"Cœur U13T3\nDIV 01",,',
  ),
};

describe('a file as people save it', () => {
  const clean = withoutLines(readLeagueText(CLEAN));

  it('is compared with a clean file that has no faults', () => {
    expect(clean).toMatchObject({ league: { name: 'Rivière cup' }, warnings: [], errors: [] });
  });

  it.each(Object.keys(FORMS))('reads as the clean file with %s', async (form) => {
    expect(withoutLines(await readLeague(FORMS[form]))).toEqual(clean);
  });

  it('keeps its line numbers after a cell with a line break', () => {
    expect(withBase('"# one\ntwo",,\nnonsense').errors).toMatchObject([{ line: 12 }]);
  });

  it('loses no lines to a quote in a comment', () => {
    expect(withBase('# she said, "wait\nAB U11 PRC 01\n# for us"').league.events).toHaveLength(4);
  });

  it.each(['1 000', '1\u00a0000', "1'000", '"1,000.00"', '"1.000,00"', '1E+03'])('reads the count %s', (count) => {
    expect(withBase(`Game slots:\nMO, 9:00, ${count}, 0`).league.slots[1].max).toBe(1000);
  });

  it('takes 12 AM for midnight', () => {
    expect(withBase('Game slots:\nMO, 12:15 AM, 1, 0').league.slots[1].start).toBe(15);
  });

  it('may be called by the name of a section', () => {
    expect(readLeagueText(`Name:\nPreferences\n${BASE}`).league.name).toBe('Preferences');
  });
});

describe('a file that is no league', () => {
  it.each([
    ['', 'The file is empty.'],
    ['\xef\xbb\xbf \r\n', 'The file is empty.'],
    ['%PDF-1.7\n1 0 obj', 'This file is a PDF, and only plain text, CSV and .xlsx can be read.'],
    ['\x89PNG\r\n\x1a\n\0\0', 'This file is a picture'],
    ['\xff\xd8\xff\xe0\0\x10JFIF', 'This file is a picture'],
    ['\xd0\xcf\x11\xe0\xa1\xb1', 'an old or password-protected Office document'],
    ['{\\rtf1 Games:', 'rich text'],
    ['\x7fELF\x02\x01\x01\0\0\0\0\x03', 'This file is not text'],
    ['Dear all,\nsee you on Monday.', 'This is neither a league nor a club'],
  ])('such as %j gets one plain sentence', async (bytes, message) => {
    const { errors } = await readLeague(Buffer.from(bytes, 'latin1'));
    expect(errors).toMatchObject([{ message: expect.stringContaining(message) }]);
  });

  it('is told from a league with one zero byte, whose line is named', () => {
    expect(withBase('AB U11\0 PRC 01').errors).toMatchObject([
      { line: 10, message: expect.stringContaining('zero byte') },
    ]);
  });
});
