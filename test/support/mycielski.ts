/**
 * Practices that need `needed` separate times and are given one fewer, although no three of them all clash
 * (Mycielski's graphs). Counting cannot refute such a league, and from 7 on no search here does so in time.
 */
export function mycielskiLeague(needed: number): string {
  let size = 2;
  let edges = [[0, 1]];
  for (let colours = 2; colours < needed; colours++) {
    const shadows = edges.flatMap(([a, b]) => [
      [a, b + size],
      [a + size, b],
    ]);
    edges = [...edges, ...shadows, ...Array.from({ length: size }, (_, at) => [at + size, 2 * size])];
    size = 2 * size + 1;
  }
  const name = (at: number): string => `C${at} O19 PRC 01`;
  return [
    'Practice slots:',
    ...Array.from({ length: needed - 1 }, (_, at) => `MO, ${8 + at}:00, ${size}, 0`),
    'Practices:',
    ...Array.from({ length: size }, (_, at) => name(at)),
    'Not compatible:',
    ...edges.map((edge) => edge.map(name).join(', ')),
  ].join('\n');
}
