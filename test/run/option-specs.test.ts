import { describe, expect, it } from 'vitest';
import { formatOptions, parseOptions } from '../../lib/run/option-specs.ts';

const EVERY_OPTION = {
  weights: '1 0 3 4 5 6 7 1000000000',
  seconds: '0.5',
  generations: '100',
  target: '0',
  seed: '4294967295',
  islands: '40',
  batch: '10',
  threads: '2',
  strategy: 'paper',
  strict: 'false',
  format: 'ics',
  baseline: 'last week.txt',
  'move-penalty': '0',
  season: '2027-05-03..2027-08-27',
  'time-zone': 'Asia/Kolkata',
  'dates-off': '2027-05-24 2027-07-01..2027-07-04',
  only: 'AB U9',
};

describe('options', () => {
  it('are read from text, and written back as they were', () => {
    const { options, errors } = parseOptions(EVERY_OPTION);
    expect(errors).toEqual([]);
    expect(options).toMatchObject({
      weights: [1, 0, 3, 4, 5, 6, 7, 1e9],
      seconds: 0.5,
      strict: false,
      movePenalty: 0,
      season: { first: '2027-05-03', last: '2027-08-27' },
      datesOff: [
        { first: '2027-05-24', last: '2027-05-24' },
        { first: '2027-07-01', last: '2027-07-04' },
      ],
    });
    expect(formatOptions(options)).toEqual(EVERY_OPTION);
  });

  it('forgive letter case and other ways to write a list or a range', () => {
    const given = {
      strategy: 'Paper',
      'time-zone': 'europe/oslo',
      season: '2028-02-29 to 2028-03-01',
      weights: '1,1,1,1,2,2,2,2',
    };
    expect(parseOptions(given).options).toEqual({
      strategy: 'paper',
      timeZone: 'Europe/Oslo',
      season: { first: '2028-02-29', last: '2028-03-01' },
      weights: [1, 1, 1, 1, 2, 2, 2, 2],
    });
  });

  it.each([
    ['weights', '1 1 1', 'takes eight numbers'],
    ['weights', '1 0.5 1 1 1 1 1 1', 'wpref must be a whole number, not "0.5". Multiply the first four by 10'],
    ['weights', '1 1 1 1 1 1 1 2.5', 'Multiply wpref and the last four by 10'],
    ['weights', '1 1 1 1 1 1 1 -1', 'pensection must be from 0 to'],
    ['seconds', '0', 'from 0.001'],
    ['seconds', 'Infinity', 'such as 60 or 0.5'],
    ['islands', '0', 'from 1 to 256'],
    ['seed', '0x10', 'a whole number'],
    ['target', '9007199254740993', 'from 0 to 9,007,199,254,740,991'],
    ['strategy', 'fast', 'hybrid or paper'],
    ['strict', 'maybe', 'yes or no'],
    ['season', '2027-05-03', 'a first and a last day'],
    ['season', '2027-02-29..2027-03-01', '2027-02-29, which is no date'],
    ['season', '2027-08-27..2027-05-03', 'before it starts'],
    ['season', '2027-05-03..2207-08-27', 'two years at most'],
    ['dates-off', '05/03/2027', 'year-month-day'],
    ['time-zone', 'edmonton', 'Did you mean America/Edmonton?'],
    ['time-zone', '-07:00', 'is not known'],
    ['only', ' ', 'needs a value'],
    ['second', '5', 'There is no option "second". Did you mean "seconds"?'],
  ])('refuse %s = %j', (name, text, message) => {
    expect(parseOptions({ [name]: text })).toEqual({
      options: {},
      errors: [{ message: expect.stringContaining(message) }],
    });
  });
});
