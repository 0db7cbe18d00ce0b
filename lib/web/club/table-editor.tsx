// One of a club's tables, in a grid that can be typed and pasted into.

import { parse } from 'csv-parse/sync';
import type { ComponentChild } from 'preact';
import { useId, useLayoutEffect, useRef } from 'preact/hooks';
import {
  type CellComponent,
  type ColumnDefinition,
  EditModule,
  FormatModule,
  InteractionModule,
  KeybindingsModule,
  ResizeColumnsModule,
  ResizeTableModule,
  Tabulator,
} from 'tabulator-tables';
import { pasted, type SheetName, type Table, type TableRow } from '../../club/document.ts';
import { GUIDE } from '../../club/guide.ts';

Tabulator.registerModule([
  EditModule,
  FormatModule,
  InteractionModule,
  KeybindingsModule,
  ResizeColumnsModule,
  ResizeTableModule,
]);

/** Empty rows under the last, to type into. */
const SPARE_ROWS = 4;
const WIDTH = { least: 76, leastForNames: 130, most: 260, letter: 8, margins: 26 };
const NAME_TITLES = ['Team', 'Field', 'Who', 'Site', 'Coaches', 'Groups', 'Setting', 'Value', 'Other'];

export interface CellPlace {
  readonly row: number;
  readonly column: number;
}

export interface CellFault extends CellPlace {
  readonly severity: 'error' | 'warning';
  readonly message: string;
}

interface TableEditorProps {
  readonly sheet: SheetName;
  readonly table: Table;
  readonly faults: readonly CellFault[];
  /** By column. */
  readonly choices: readonly (readonly string[] | undefined)[];
  /** A cell to open, whenever this changes. */
  readonly focus: CellPlace | undefined;
  readonly onChange: (table: Table) => void;
  /** Hears of the table as it would be with the text typed so far, and of nothing once the cell is left. */
  readonly onTyping: (table: Table | undefined) => void;
}

export function TableEditor(props: TableEditorProps): ComponentChild {
  const { sheet, table, faults, choices, focus } = props;
  const element = useRef<HTMLDivElement>(null);
  const grid = useRef<Grid>(undefined);
  const lists = useId();
  useLayoutEffect(() => {
    const made = new Grid(element.current as HTMLDivElement, props, lists);
    grid.current = made;
    return () => made.destroy();
  }, [sheet, table.titles.join('\n')]);
  useLayoutEffect(() => void grid.current?.update(props), [table, faults, props.onChange, props.onTyping]);
  useLayoutEffect(() => void (focus && grid.current?.open(focus)), [focus]);
  return (
    <>
      <div ref={element} class="table-editor" />
      {choices.map(
        (values, column) =>
          values && (
            <datalist key={column} id={`${lists}-${column}`}>
              {values.map((value) => (
                <option key={value} value={value} />
              ))}
            </datalist>
          ),
      )}
    </>
  );
}

/** Keeps Tabulator in step with the table. It takes titles for HTML, so users' text goes in as nodes. */
class Grid {
  #props: TableEditorProps;
  /** The table that the grid shows. Setting its data again would close the cell that is being typed in. */
  #shown: Table;
  #marked: HTMLElement[] = [];
  #isDestroyed = false;
  readonly #lists: string;
  readonly #tabulator: Tabulator;
  readonly #built: Promise<void>;

  constructor(element: HTMLElement, props: TableEditorProps, lists: string) {
    this.#props = props;
    this.#shown = props.table;
    this.#lists = lists;
    this.#tabulator = new Tabulator(element, {
      data: dataOf(props.table),
      columns: [...props.table.titles.map((title, column) => this.#columnOf(title, column)), this.#removalColumn()],
      layout: 'fitDataStretch',
      maxHeight: '62vh',
      rowHeight: 33,
      rowFormatter: (row) => row.getElement().classList.toggle('comment', row.getData().c0?.startsWith('# ') ?? false),
    });
    this.#built = new Promise((resolve) => this.#tabulator.on('tableBuilt', resolve));
    this.#tabulator.on('cellEdited', (cell) => {
      this.#shown = this.#typedInto(cell, cell.getValue());
      const missing = dataOf(this.#shown).slice(this.#tabulator.getDataCount());
      if (missing.length > 0) void this.#tabulator.addData(missing);
      this.#props.onChange(this.#shown);
    });
    element.setAttribute('aria-label', props.sheet);
    // A grid may hold only rows and their groups, and Tabulator puts a focusable box between them.
    void this.#built.then(() => {
      element.removeAttribute('aria-owns');
      element.querySelector('.tabulator-tableholder')?.setAttribute('role', 'rowgroup');
      element.querySelector('.tabulator-table')?.removeAttribute('role');
    });
  }

  destroy(): void {
    this.#isDestroyed = true;
    this.#tabulator.destroy();
  }

  async update(props: TableEditorProps): Promise<void> {
    this.#props = props;
    await this.#built;
    if (this.#isDestroyed) return;
    if (this.#props.table !== this.#shown) {
      this.#shown = this.#props.table;
      await this.#tabulator.replaceData(dataOf(this.#shown));
    }
    for (const element of this.#marked.splice(0))
      for (const name of ['data-severity', 'data-fault']) element.removeAttribute(name);
    for (const fault of this.#props.faults.toReversed()) {
      const element = this.#cellAt(fault)?.getElement();
      if (!element) continue;
      Object.assign(element.dataset, { severity: fault.severity, fault: fault.message });
      this.#marked.push(element);
    }
  }

  async open(place: CellPlace): Promise<void> {
    await this.#built;
    const cell = this.#cellAt(place);
    await cell?.getRow().scrollTo('nearest', false);
    cell?.edit();
  }

  #cellAt({ row, column }: CellPlace): CellComponent | undefined {
    return this.#tabulator.getRows()[row]?.getCell(`c${column}`);
  }

  #typedInto(cell: CellComponent, text: string): Table {
    const { row, column } = placeOf(cell);
    return pasted(this.#props.sheet, this.#shown, [[text]], row, column);
  }

  #columnOf(title: string, column: number): ColumnDefinition {
    const { sheet, table } = this.#props;
    const texts = [title, ...table.rows.map((row) => row[column] ?? '').filter((text) => !text.startsWith('# '))];
    const letters = texts.reduce((most, { length }) => Math.max(most, length), 0);
    const least = NAME_TITLES.includes(title) ? WIDTH.leastForNames : WIDTH.least;
    const note = GUIDE[sheet].columns[title]?.note ?? 'This column is kept, and not read.';
    return {
      title: '',
      titleFormatter: () => Object.assign(document.createElement('span'), { textContent: title, title: note }),
      field: `c${column}`,
      width: Math.min(WIDTH.most, Math.max(least, letters * WIDTH.letter + WIDTH.margins)),
      editor: (cell, onRendered, success, cancel) => {
        const input = this.#inputFor(cell, title, success, cancel);
        input.title = note;
        onRendered(() => {
          input.focus({ preventScroll: true });
          input.select();
        });
        return input;
      },
    };
  }

  #inputFor(
    cell: CellComponent,
    title: string,
    success: (value: string) => unknown,
    cancel: (value: unknown) => void,
  ): HTMLInputElement {
    const { row, column } = placeOf(cell);
    const original: string = cell.getValue() ?? '';
    const input = Object.assign(document.createElement('input'), {
      value: original,
      autocomplete: 'off',
      ariaLabel: `${title}, row ${row + 1}`,
    });
    if (this.#props.choices[column]) input.setAttribute('list', `${this.#lists}-${column}`);
    let isOpen = true;
    const close = (text: string): void => {
      if (!isOpen) return;
      isOpen = false;
      this.#props.onTyping(undefined);
      if (text === original) cancel(text);
      else success(text);
    };
    input.oninput = () => this.#props.onTyping(this.#typedInto(cell, input.value));
    input.onblur = () => close(input.value);
    input.onkeydown = (event) => {
      // The browser's own undo serves until the cell is as it was.
      const isUndo = (event.ctrlKey || event.metaKey) && /^[zy]$/i.test(event.key);
      if (isUndo && input.value !== original) event.stopPropagation();
      else if (isUndo) close(original);
      if (event.key === 'Escape') {
        close(original);
        cell.getTable().element.closest<HTMLElement>('[tabindex]:not(.tabulator)')?.focus();
      }
      if (event.key !== 'Enter' || event.isComposing) return;
      close(input.value);
      void this.open({ row: row + 1, column });
    };
    input.onpaste = (event) => {
      const text = event.clipboardData?.getData('text/plain') ?? '';
      if (!/[\t\n]/.test(text.replace(/\r?\n$/, ''))) return;
      event.preventDefault();
      close(original);
      this.#props.onChange(pasted(this.#props.sheet, this.#shown, cellsIn(text), row, column));
    };
    return input;
  }

  #removalColumn(): ColumnDefinition {
    return {
      title: 'Remove',
      cssClass: 'removal',
      resizable: false,
      minWidth: 48,
      formatter: (cell) => {
        const { row } = placeOf(cell);
        const remove = (): void => this.#props.onChange({ ...this.#shown, rows: this.#shown.rows.toSpliced(row, 1) });
        return Object.assign(document.createElement('button'), {
          type: 'button',
          textContent: '×',
          ariaLabel: `Remove row ${row + 1}`,
          onclick: remove,
        });
      },
    };
  }
}

function placeOf(cell: CellComponent): CellPlace {
  return { row: cell.getData().id, column: Number(cell.getField()?.slice(1)) };
}

function dataOf({ rows }: Table): Record<string, string | number>[] {
  const all = [...rows, ...new Array<TableRow>(SPARE_ROWS).fill([])];
  return all.map((row, id) => ({ id, ...Object.fromEntries(row.map((text, column) => [`c${column}`, text])) }));
}

/** A spreadsheet copies cells with tabs between them. Without tabs, only a row with the commas of CSV is split. */
function cellsIn(text: string): TableRow[] {
  const isCsv = !text.includes('\t') && text.split('\n', 1)[0].split(',').length > 2;
  const options = { delimiter: isCsv ? ',' : '\t', record_delimiter: ['\r\n', '\n'], relax_column_count: true };
  try {
    return parse(text, { ...options, relax_quotes: true, ltrim: isCsv });
  } catch {
    // A quote that is never closed is a name's own.
    return parse(text, { ...options, quote: false });
  }
}
