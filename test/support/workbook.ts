// Workbooks written by hand, so that a test decides every cell's type and format.
import { strToU8, zipSync } from 'fflate';

const STYLE = { plain: 0, time: 1, twelveHour: 2, date: 3, duration: 4, withUnit: 5, percent: 6 };
const STYLES = `<styleSheet>
  <numFmts>
    <numFmt numFmtId="164" formatCode="[$-409]h:mm\\ AM/PM;@"/><numFmt numFmtId="165" formatCode="0 &quot;teams&quot;"/>
  </numFmts>
  <cellStyleXfs><xf numFmtId="20"/></cellStyleXfs>
  <cellXfs>${[0, 20, 164, 14, 46, 165, 9].map((id) => `<xf numFmtId="${id}"/>`).join('')}</cellXfs>
</styleSheet>`;

export const text = (value) => `<c t="inlineStr"><is><t>${value}</t></is></c>`;
export const number = (value, style = 'plain') => `<c s="${STYLE[style]}"><v>${value}</v></c>`;
export const rows = (...cells) => cells.map((row) => `<row>${row}</row>`).join('');

export function workbook(sheets, { strings = '', properties = '', hidden = [] } = {}) {
  const names = Object.keys(sheets);
  const relation = (id, role) => `<Relationship Id="${id}" Type="x/${role}" Target="${id}.xml"/>`;
  const listing = (name) =>
    `<sheet name="${name}" state="${hidden.includes(name) ? 'hidden' : 'visible'}" r:id="${name}"/>`;
  const parts = {
    'xl/workbook.xml': `<workbook><workbookPr ${properties}/><sheets>${names.map(listing).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${relation('styles', 'styles')}${relation('strings', 'sharedStrings')}
      ${names.map((name) => relation(name, 'worksheet')).join('')}</Relationships>`,
    'xl/styles.xml': STYLES,
    'xl/strings.xml': `<sst>${strings}</sst>`,
    ...Object.fromEntries(names.map((name) => [`xl/${name}.xml`, `<x:sheetData>${sheets[name]}</x:sheetData>`])),
  };
  return zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)])), { level: 1 });
}
