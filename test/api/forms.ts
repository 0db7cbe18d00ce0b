import { strToU8, zipSync } from 'fflate';
import { LEAGUE } from './service.ts';

const rows = LEAGUE.trimEnd()
  .split('\n')
  .map((line) => line.split(', '));
const utf16 = Buffer.from(`\ufeff${LEAGUE}`, 'utf16le');
const RELATIONS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

/** A time is a fraction of a day in a cell with Excel's built-in format 20, `h:mm`. */
function cell(text) {
  const time = /^(\d+):(\d\d)$/.exec(text);
  if (time) return `<c s="1"><v>${(time[1] * 60 + Number(time[2])) / 1440}</v></c>`;
  return /^\d+$/.test(text) ? `<c><v>${text}</v></c>` : `<c t="inlineStr"><is><t>${text}</t></is></c>`;
}

function workbook() {
  const sheet = rows.map((row, at) => `<row r="${at + 1}">${row.map(cell).join('')}</row>`).join('');
  const relation = (kind, target) => `<Relationship Id="${kind}" Type="${RELATIONS}/${kind}" Target="${target}"/>`;
  const parts = {
    '_rels/.rels': `<Relationships>${relation('officeDocument', 'xl/workbook.xml')}</Relationships>`,
    'xl/workbook.xml': `<workbook xmlns:r="${RELATIONS}"><sheets><sheet name="A" r:id="worksheet"/></sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${relation('worksheet', 'worksheets/sheet1.xml')}${relation('styles', 'styles.xml')}</Relationships>`,
    'xl/styles.xml': '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="20"/></cellXfs></styleSheet>',
    'xl/worksheets/sheet1.xml': `<worksheet><sheetData>${sheet}</sheetData></worksheet>`,
  };
  return Buffer.from(zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)]))));
}

/** `LEAGUE` as people save it. Each is damaged if anything on the way treats it as UTF-8 text. */
export const FORMS = {
  'UTF-8 with a mark and CRLF': Buffer.from(`\ufeff${LEAGUE.replaceAll('\n', '\r\n')}`),
  'UTF-16, little end first': utf16,
  'UTF-16, big end first': Buffer.from(utf16).swap16(),
  'Windows-1252 with CR': Buffer.from(LEAGUE.replaceAll('\n', '\r'), 'latin1'),
  "a spreadsheet's CSV": Buffer.from(rows.map((row) => `"${row.join('";"')}";;\r\n`).join(''), 'latin1'),
  "a spreadsheet's Unicode text": Buffer.from(`\ufeff${rows.map((row) => row.join('\t')).join('\r\n')}`, 'utf16le'),
  'a workbook with time cells': workbook(),
};
