import type { ComponentChild } from 'preact';
import type { Result } from '../report/result.ts';
import { printable } from '../report/words.ts';
import { excerptOf } from './excerpt.ts';

const LONGEST_LINE = 300;

interface SourceProps {
  readonly lines: readonly string[];
  readonly result: Result;
}

/** The league file's own lines, with those at fault marked and the reasons under them. */
export function Source({ lines, result }: SourceProps): ComponentChild {
  const excerpt = excerptOf(result, lines.length);
  if (excerpt.length === 0) return null;
  return (
    <>
      <h3>In the file:</h3>
      <ol class="source">
        {excerpt.map(({ line, afterGap, reasons }) => {
          const whole = lines[line - 1];
          const text = printable(whole.length > LONGEST_LINE ? `${whole.slice(0, LONGEST_LINE)}…` : whole);
          return (
            <li key={line} class={[reasons && 'marked', afterGap && 'gap'].filter(Boolean).join(' ')}>
              <code class="number">{line}</code>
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
