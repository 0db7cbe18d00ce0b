export interface Panel {
  readonly title: string;
  readonly seconds: number;
  readonly series: readonly Series[];
}

interface Series {
  readonly name: string;
  readonly points: readonly { readonly seconds: number; readonly penalty: number }[];
}

const COLUMNS = 3;
const PANEL = { width: 320, height: 230, left: 52, right: 16, top: 30, bottom: 34 };
const LEGEND_HEIGHT = 54;
/** Okabe and Ito's palette, which readers with any colour vision can tell apart. */
const COLOURS = ['#0072b2', '#56b4e9', '#009e73', '#e69f00', '#d55e00', '#cc79a7'];
const EARLIEST = 0.03;
/** Gaps are drawn on a log scale, with this much added so that the best itself has a place. */
const GAP_OFFSET = 0.0001;
const GAP_TICKS = [0, 0.001, 0.01, 0.1, 1];

/** Penalty against time as an SVG: a panel a league, each showing how far a solver is above the best found there. */
export function drawPlot(panels: readonly Panel[]): string {
  const names = [...new Set(panels.flatMap(({ series }) => series.map(({ name }) => name)))];
  const colourOf = (name: string): string => COLOURS[names.indexOf(name) % COLOURS.length];
  const width = COLUMNS * PANEL.width;
  const height = LEGEND_HEIGHT + Math.ceil(panels.length / COLUMNS) * PANEL.height;
  const legend = names.map(
    (name, at) =>
      `<rect x="${16 + at * 155}" y="36" width="18" height="4" fill="${colourOf(name)}"/>${label(40 + at * 155, 42, name)}`,
  );
  const drawn = panels.map((panel, at) => {
    const place = `${(at % COLUMNS) * PANEL.width} ${LEGEND_HEIGHT + Math.floor(at / COLUMNS) * PANEL.height}`;
    return `<g transform="translate(${place})">\n${drawPanel(panel, colourOf)}\n</g>`;
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" font-family="sans-serif" font-size="12">`,
    '<title>Penalty against time</title>',
    `<rect width="${width}" height="${height}" fill="#fff"/>`,
    label(
      16,
      20,
      'Penalty above the best found, against seconds since the process began (median run; lower is better)',
      'font-weight="bold"',
    ),
    ...legend,
    ...drawn,
    '</svg>\n',
  ].join('\n');
}

function drawPanel({ title, seconds, series }: Panel, colourOf: (name: string) => string): string {
  const best = Math.min(...series.flatMap(({ points }) => points.map(({ penalty }) => penalty)));
  const [right, bottom] = [PANEL.width - PANEL.right, PANEL.height - PANEL.bottom];
  const x = logScale(EARLIEST, seconds * 1.2, PANEL.left, right);
  const gapToY = logScale(GAP_OFFSET, 1 + GAP_OFFSET, bottom, PANEL.top);
  const y = (gap: number): number => gapToY(gap + GAP_OFFSET);

  const gapLines = GAP_TICKS.map(
    (gap) =>
      `<path d="M${PANEL.left} ${y(gap)}H${right}" stroke="#ddd"/>${label(PANEL.left - 6, y(gap) + 4, `${gap * 100}%`, 'text-anchor="end"')}`,
  );
  const timeLines = [0.1, 1, 10, 100]
    .filter((tick) => tick <= seconds)
    .map(
      (tick) =>
        `<path d="M${x(tick)} ${PANEL.top}V${bottom}" stroke="#ddd"/>${label(x(tick), bottom + 16, `${tick} s`, 'text-anchor="middle"')}`,
    );
  const curves = series
    .filter(({ points }) => points.length > 0)
    .map(({ name, points }) => {
      const places = points.map((point) => [x(point.seconds), y((point.penalty - best) / Math.max(1, best))]);
      const changes = places.filter(
        (place, at) => at === 0 || at === places.length - 1 || place[1] !== places[at - 1][1],
      );
      const steps = changes.map(([across, up], at) => (at === 0 ? `M${across} ${up}` : `H${across}V${up}`)).join('');
      const [endX, endY] = places[places.length - 1];
      return `<path d="${steps}" fill="none" stroke="${colourOf(name)}" stroke-width="2"/><circle cx="${endX}" cy="${endY}" r="3" fill="${colourOf(name)}"/>`;
    });
  return [
    label(PANEL.left, 18, `${title} (best ${best})`, 'font-weight="bold"'),
    ...gapLines,
    ...timeLines,
    ...curves,
  ].join('\n');
}

/** Values beyond the ends are drawn at the ends. */
function logScale(low: number, high: number, from: number, to: number): (value: number) => number {
  return (value) =>
    Math.round(from + (to - from) * Math.min(1, Math.max(0, Math.log(value / low) / Math.log(high / low))));
}

function label(x: number, y: number, text: string, attributes = ''): string {
  const escaped = text.replace(/[<>&]/g, (character) => `&#${character.charCodeAt(0)};`);
  return `<text x="${x}" y="${y}" ${attributes}>${escaped}</text>`;
}
