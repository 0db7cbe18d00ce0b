import { FEW_NAMES, HEADING_HEIGHT, NAME_HEIGHT } from './layout.ts';

const BASE = `
:root {
  color-scheme: light;
  --paper: #f6f7f4; --card: #fff; --ink: #1c2622; --soft: #57635d; --rule: #dde2dc; --edge: #838e88;
  --game: #1d6b47; --game-tint: #e4f2e9; --practice: #2a5a94; --practice-tint: #e7eef8;
  --note: #7c4a03; --note-tint: #fdeec2; --fault: #a3261c; --fault-tint: #fcebe8;
}
@media screen and (prefers-color-scheme: dark) {
  :root {
    color-scheme: dark;
    --paper: #131816; --card: #1b221f; --ink: #e4eae6; --soft: #a0aca5; --rule: #313b36; --edge: #738079;
    --game: #79cfa1; --game-tint: #1d3328; --practice: #92b9ea; --practice-tint: #1e2b3c;
    --note: #f1c66e; --note-tint: #493a14; --fault: #f59b91; --fault-tint: #3d211e;
  }
}
* { box-sizing: border-box; }
[hidden] { display: none !important; }
body { margin: 0; background: var(--paper); color: var(--ink); font: 15px/1.5 Inter, system-ui, sans-serif; }
main { max-width: 84rem; margin: 0 auto; padding: 1.25rem 1.5rem 3rem; display: grid; gap: 1rem; grid-template-columns: minmax(0, 1fr); }
h1, h2, h3, p, dl, dd { margin: 0; }
h1, h2, p, li, td, th { overflow-wrap: anywhere; }
h1 { font-size: 1.6rem; line-height: 1.25; letter-spacing: -.01em; }
h2 { font-size: 1.05rem; }
h3 { font-size: 1em; }
small, .soft { color: var(--soft); font-weight: normal; }
code { font: .87em/1.6 ui-monospace, monospace; white-space: pre-wrap; }
summary { cursor: pointer; }
summary h2 { display: inline; margin-right: .4rem; }
:focus-visible { outline: 2px solid var(--practice); outline-offset: 1px; }
select, input { font: inherit; color: inherit; background: var(--card); min-height: 2.25rem; max-width: 100%;
  padding: .25rem .55rem; border: 1px solid var(--edge); border-radius: 6px; }
table { width: 100%; border-collapse: collapse; margin-top: .5rem; }
th, td { padding: .3rem .75rem .3rem 0; text-align: left; vertical-align: baseline; font-weight: normal; border-top: 1px solid var(--rule); }
thead th { color: var(--soft); font-size: .85em; border: 0; overflow-wrap: normal; }
.time, .cost, .kind { white-space: nowrap; font-variant-numeric: tabular-nums; }
.cost { width: 5rem; text-align: right; }
.card { background: var(--card); border: 1px solid var(--rule); border-radius: 10px; padding: 1rem 1.25rem; }
.card > p { margin-top: .5rem; }
.masthead, .toolbar { display: flex; flex-wrap: wrap; gap: .6rem 1.25rem; align-items: center; justify-content: space-between; }
.toolbar label { display: flex; gap: .5rem; align-items: center; min-width: 0; white-space: nowrap; }
.toolbar select { min-width: 0; max-width: 16rem; }
`;

const RESULT = `
.score { display: flex; flex-wrap: wrap; gap: .5rem 1.75rem; align-items: center; }
.score dl { display: flex; gap: 1.75rem; }
.score dt { color: var(--soft); font-size: .85em; }
.score dd { font-size: 1.6rem; line-height: 1.2; font-weight: 650; font-variant-numeric: tabular-nums; }
.score dl > :last-child dd { color: var(--soft); font-weight: normal; }
.verdict { max-width: 24rem; font-size: .93em; }
.verdict strong { display: block; }
.optimal .verdict strong { color: var(--game); }
.meter { height: 5px; margin-top: .3rem; border-radius: 3px; background: linear-gradient(90deg, var(--game) calc(var(--fill) * 1%), #e3a82b 0); }
.part { display: flex; justify-content: space-between; gap: 1rem; padding: .4rem 0 .4rem 1.1rem; border-top: 1px solid var(--rule); position: relative; }
.part b { font-variant-numeric: tabular-nums; font-weight: normal; }
.penalty h2 { margin-bottom: .5rem; }
.penalty table { margin: 0 0 .75rem; }
summary.part::before { content: ''; position: absolute; left: .1rem; top: .85em; border: .3em solid transparent; border-left: .45em solid; border-right: 0; }
[open] > summary.part::before { rotate: 90deg; }
.total, .total b { font-weight: 650; }
.total + .total, .total + .total b { border: 0; padding-top: 0; color: var(--soft); font-weight: normal; }
.warnings h2, .left-out h2 { color: var(--note); }
.failure > h2 { color: var(--fault); font-size: 1.25rem; }
.failure.unknown > h2 { color: var(--note); }
.failure h3 { margin-top: 1rem; }
.failure ul { margin: .25rem 0 0; padding-left: 1.25rem; }
.lead { font-size: 1.05rem; max-width: 60rem; }
ul.diagnostics { list-style: none; margin: 0; padding: 0; }
.diagnostics li { margin-top: .6rem; }
.diagnostics code { display: block; color: var(--soft); }
`;

const WEEK = `
.game { --colour: var(--game); --tint: var(--game-tint); }
.practice { --colour: var(--practice); --tint: var(--practice-tint); }
.legend { display: flex; flex-wrap: wrap; gap: .2rem 1rem; color: var(--soft); font-size: .85em; }
.key::before { content: ''; display: inline-block; width: .8em; height: .8em; margin-right: .35em; background: var(--tint); border: 1px solid var(--colour); border-radius: 2px; }
.practice.key::before { border-style: dashed; }
.name.moved { background: var(--note-tint); box-shadow: 0 0 0 2px var(--note-tint); border-radius: 2px; font-weight: 650; }
.name.pinned::after { content: ''; display: inline-block; width: .45em; height: .45em; margin: 0 .3em .12em; border-radius: 50%; background: var(--fault); }
.week { --hourHeight: var(--tallHour); --height: calc(var(--hours) * var(--hourHeight));
  display: flex; gap: .6em; margin-top: .75rem; padding-left: 3.3em; font-size: 12.5px; overflow-x: auto; }
.week:not(:has(li:nth-child(${FEW_NAMES + 1}), details:not([hidden]))) { --hourHeight: var(--shortHour); }
.day { flex: var(--lanes) 0 calc(var(--lanes) * 9.5em); min-width: 0; }
.day h3 { padding: 0 0 .4em .2em; font-size: 1.1em; white-space: nowrap; overflow: hidden; text-overflow: ellipsis; }
.track { position: relative; height: calc(var(--height) * 1em);
  background: linear-gradient(var(--rule) 1px, transparent 0) 0 0 / 100% calc(var(--hourHeight) * 1em); }
.hours span, .slot { position: absolute; top: calc((var(--start) - var(--from)) / 60 * var(--hourHeight) * 1em); }
.hours span { right: calc(100% + .5em); margin-top: -.7em; color: var(--soft); font-variant-numeric: tabular-nums; }
.day + .day .hours { display: none; }
.slot { left: calc(var(--lane) / var(--lanes) * 100%); width: calc(100% / var(--lanes) - .24em); margin-top: .16em;
  height: calc((var(--end) - var(--start)) / 60 * var(--hourHeight) * 1em - .24em);
  padding: 0 .5em; border-radius: 5px; background: var(--tint); }
.slot.quiet { background: var(--card); outline: 1px solid var(--rule); outline-offset: -1px; }
.slot header { display: flex; gap: .5em; height: ${HEADING_HEIGHT}em; max-height: 100%; line-height: 1.75; overflow: hidden; white-space: nowrap;
  color: var(--colour); font-weight: 650; font-variant-numeric: tabular-nums;
  background: linear-gradient(90deg, var(--colour) calc(var(--fill) * 1%), color-mix(in srgb, var(--colour) 16%, transparent) 0) 0 1.7em / 100% .16em no-repeat; }
.slot.quiet header { --colour: var(--edge); color: var(--soft); font-weight: normal; }
.slot header b { font-weight: inherit; }
.slot .when { margin-right: auto; }
.slot .short { color: var(--note); font-weight: normal; overflow: hidden; }
.slot ul { margin: 0; padding: 0; list-style: none; line-height: ${NAME_HEIGHT}; }
/* Names differ at their ends, so one that does not fit loses its beginning. */
.slot .name { display: block; width: fit-content; max-width: 100%; direction: rtl; text-align: left; white-space: nowrap; overflow: hidden; text-overflow: ellipsis; }
.slot .name.pinned::after { float: right; margin: .5em 0 0 .3em; }
.slot summary { color: var(--colour); line-height: ${NAME_HEIGHT}; }
.slot details[open] { position: relative; z-index: 2; margin: 0 -.5em; padding: 0 .5em .4em; border-radius: 0 0 5px 5px; background: var(--tint); box-shadow: 0 6px 12px #0004; }
.slot details ul { max-height: 22em; overflow-y: auto; }
`;

const FIELDS = `
.field-week { --minute: .075em; display: flex; flex-wrap: wrap; gap: 1.5em 2em; margin-top: .75rem; font-size: 12px; }
.field-day { flex: 1 1 auto; min-width: 0; }
.field-day h3 { font-size: 1.25em; }
.field-row { display: flex; flex-wrap: wrap; gap: .8em .6em; }
.field { flex: var(--parts) 1 max(14em, calc(3em + var(--parts) * 5.6em)); max-width: calc(14em + var(--parts) * 8em); width: calc(3em + var(--parts) * 5.6em); min-width: 0; padding-left: 3em; }
.field h4 { margin: 0; font-size: 1.05em; white-space: nowrap; overflow: hidden; text-overflow: ellipsis; }
.letters { display: flex; height: 1.4em; color: var(--soft); text-align: center; }
.letters span { flex: 1; }
.ground { position: relative; height: calc((var(--to) - var(--from)) * var(--minute));
  background: repeating-linear-gradient(135deg, var(--rule) 0 1px, transparent 0 6px); }
.ground ul { margin: 0; padding: 0; list-style: none; }
.ground :is(.open, .hour, .block) { position: absolute; top: calc((var(--start) - var(--from)) * var(--minute)); }
.ground :is(.open, .block) { height: calc((var(--end) - var(--start)) * var(--minute)); }
.open { width: 100%; outline: 1px solid var(--edge); outline-offset: -1px;
  background: linear-gradient(90deg, var(--rule) 1px, transparent 0) 0 0 / calc(100% / var(--parts)) 100%, var(--card); }
.hour { left: -3em; right: 0; border-top: 1px solid var(--rule); color: var(--soft); line-height: 1.3; font-variant-numeric: tabular-nums; }
.block { left: calc(var(--first) / var(--parts) * 100%); width: calc(var(--width) / var(--parts) * 100%); padding: .15em .3em; overflow: hidden;
  border: 1px solid var(--card); border-radius: 4px; line-height: 1.15; overflow-wrap: break-word;
  color: #14201a; background: oklch(88% .085 var(--hue)); }
.block b { font-weight: 650; }
.block span { display: block; font-size: .85em; font-variant-numeric: tabular-nums; }
.block.game { box-shadow: inset 0 0 0 2px oklch(50% .11 var(--hue)); }
.block.moved { outline: 2px dashed var(--note); outline-offset: -2px; }
.block.booked { background: #d3d7d3; }
.block.booked b { font-weight: normal; font-style: italic; }
`;

/** Two lanes of names do not fit a phone, so there each day is a list of its slots, with room for a finger. */
const PHONE = `
@media screen and (max-width: 46rem) {
  main { padding: 1rem .6rem 2rem; }
  .card { padding: .8rem .7rem; }
  .kind { display: none; }
  .week { display: block; padding: 0; font-size: 1em; }
  .day + .day { margin-top: 1.25em; }
  .track { height: auto; background: none; }
  .hours { display: none; }
  .slot { position: static; width: auto; height: auto; margin-top: .35em; padding-block: .2em; }
  .slot .name, .slot summary { line-height: 2.1; }
  .game .when::after { content: ' games'; font-weight: normal; }
  .practice .when::after { content: ' practices'; font-weight: normal; }
  .slot details[open] { box-shadow: none; }
  .slot details ul { max-height: none; }
  /* Under a filter, only the slots that matter. */
  .week:has(.quiet:not(.empty)) :is(.quiet, .day:not(:has(li, details:not([hidden])))) { display: none; }
}
`;

const PRINT = `
@page { margin: 12mm; }
@media print {
  * { print-color-adjust: exact; }
  body { background: none; font-size: 9pt; text-rendering: geometricPrecision; }
  main { display: block; max-width: none; padding: 0; }
  .card { border: 0; padding: 0; margin-top: 1.2em; }
  .toolbar label, .screen-only { display: none !important; }
  h1, .score dd { font-size: 14pt; }
  h2 { font-size: 10.5pt; }
  h2, summary { break-after: avoid; }
  tr, .week, .part, .field { break-inside: avoid; }
  th, td { padding-block: .1em; }
  /* Small enough for the whole week to fit on one sheet, under the title. */
  .week { font-size: min(8px, 205mm / var(--height)); padding: 0; overflow: visible; }
  .hours, .kind { display: none; }
  /* Where that is very small, the names take up the space between their lines. */
  .slot ul, .slot summary { line-height: ${NAME_HEIGHT}em; }
  .slot .name, .slot header > * { font-size: min(8px, 1.3em); }
  .slot header { line-height: 1.75em; }
  .events { columns: 2; column-gap: 2em; font-size: 7.5pt; }
  .events h2 { column-span: all; }
  .events table { margin: 0; }
  .day { flex: var(--lanes) 1 0; }
  .day h3 { font-size: 8pt; }
  .slot { outline: 1px solid var(--colour); outline-offset: -1px; }
  .slot.practice { outline-style: dashed; }
}
`;

/** The style sheet of the exported page. The page of `pitchplan serve` adds its own rules to it. */
export const STYLES = BASE + RESULT + WEEK + FIELDS + PHONE + PRINT;
