import type { ComponentChild } from 'preact';
import { rowOf } from '../league/lines.ts';
import type { FileLines } from '../league/read/findings.ts';
import type { Result } from '../report/result.ts';
import { printable } from '../report/words.ts';
import { excerptOf } from './excerpt.ts';

const LONGEST_LINE = 300;

interface SourceProps extends FileLines {
  readonly result: Result;
}

/** The league file's own lines, with those at fault marked and the reasons under them. */
export function Source({ lines, sheets, result }: SourceProps): ComponentChild {
  // The line that opens each sheet is no row of it.
  const excerpt = excerptOf(result, lines.length).filter(
    ({ line, reasons }) => reasons || !sheets?.some((sheet) => sheet.line === line),
  );
  if (excerpt.length === 0) return null;
  return (
    <>
      <h3>In the file:</h3>
      <ol class="source">
        {excerpt.map(({ line, afterGap, reasons }, at) => {
          const place = rowOf(line, sheets);
          const opensSheet = place && (at === 0 || rowOf(excerpt[at - 1].line, sheets)?.sheet !== place.sheet);
          const whole = lines[line - 1];
          const text = printable(whole.length > LONGEST_LINE ? `${whole.slice(0, LONGEST_LINE)}…` : whole);
          return (
            <li key={line} class={[reasons && 'marked', afterGap && 'gap'].filter(Boolean).join(' ')}>
              {opensSheet && <b>{place.sheet}</b>}
              <code class="number">{place?.row ?? line}</code>
              <code>{reasons ? <mark>{text}</mark> : text}</code>
              {reasons?.map((reason) => (
                <p key={reason}>{reason}</p>
              ))}
            </li>
          );
        })}
      </ol>
    </>
  );
}
