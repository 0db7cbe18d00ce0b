// The sides of the terms for a rule between each two teams. A term for each couple would grow with the square of a group.

import type { ClubRequest } from '../club.ts';

/** Each two teams that a `with` or `apart` row speaks of are in `among`, or on the two sides of one of `across`. */
export function couplesOf({ who, other }: ClubRequest): { among: number[]; across: [number[], number[]][] } {
  const [inWho, inOther] = [new Set(who.teams), new Set(other.teams)];
  const among = who.teams.filter((team) => inOther.has(team));
  const onlyWho = who.teams.filter((team) => !inOther.has(team));
  const onlyOther = other.teams.filter((team) => !inWho.has(team));
  return {
    among,
    across: [
      [onlyWho, [...other.teams]],
      [among, onlyOther],
    ],
  };
}

/** Halves the teams again and again, so that each two are on opposite sides once and no team faces itself. */
export function halvings(teams: readonly number[]): [number[], number[]][] {
  if (teams.length < 2) return [];
  const [left, right] = [teams.slice(0, teams.length >> 1), teams.slice(teams.length >> 1)];
  return [[left, right], ...halvings(left), ...halvings(right)];
}
