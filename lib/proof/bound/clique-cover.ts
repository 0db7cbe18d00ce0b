import type { EventIndex } from '../../league/league.ts';
import { type ClashGraph, Marks } from '../clashes.ts';

/** Sets of mutually clashing events, each as large as it can be, such that every two rivals share one. */
export function cliqueCover(graph: ClashGraph): EventIndex[][] {
  const marks = new Marks(graph.length);
  const cliquesOf: EventIndex[][][] = graph.map(() => []);
  const cliques: EventIndex[][] = [];
  graph.forEach((lists, seed) => {
    const rivals = [...new Set(lists.flat())].filter((rival) => rival !== seed);
    const covered = new Set(cliquesOf[seed].flat());
    for (const partner of rivals) {
      if (covered.has(partner)) continue;
      const clique = [seed];
      let left = rivals;
      for (let next: EventIndex | undefined = partner; next !== undefined; ) {
        clique.push(next);
        marks.setToRivals(graph, next);
        left = left.filter((rival) => marks.has(rival));
        next = left.find((rival) => !covered.has(rival)) ?? left[0];
      }
      for (const member of clique) {
        covered.add(member);
        cliquesOf[member].push(clique);
      }
      cliques.push(clique.sort((a, b) => a - b));
    }
  });
  return cliques;
}
