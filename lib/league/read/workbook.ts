import { Refusal } from './findings.ts';

export function workbookLines(_bytes: Uint8Array): string[] {
  throw new Refusal('This file is a workbook or an archive; save it as plain text or CSV instead.');
}
