import { basename } from "node:path";
import { median, type Timer } from "./measure.ts";

export function printTable(title: string, header: string[], rows: string[][]): void {
  const lines = [header, header.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`);
  console.log(`\n### ${title}\n\n${lines.join("\n")}`);
}

export interface Target {
  readonly atLeast?: number;
  readonly atMost?: number;
}

export function judge(value: number, { atLeast, atMost }: Target): string {
  if (atLeast !== undefined) return `at least ${atLeast}: ${value >= atLeast ? "met" : "MISSED"}`;
  return atMost === undefined ? "" : `at most ${atMost}: ${value <= atMost ? "met" : "MISSED"}`;
}

export type Entrant = readonly [label: string, timer: Timer, target?: Target];

export function geometricMean(ratios: number[]): number {
  const logs = ratios.map(Math.log).filter(Number.isFinite);
  return Math.exp(logs.reduce((sum, log) => sum + log, 0) / logs.length);
}

/**
 * Prints each entrant's times, and the geometric mean of their ratios to the first entrant's.
 * All entrants run on one file before the next, so that a busy spell of the machine hits them alike.
 * With several rounds they take turns, and each one's median counts.
 */
export function compare(title: string, files: string[], entrants: Entrant[], rounds = 1): void {
  const times = files.map((file) => {
    const turns = Array.from({ length: rounds }, () => entrants.map(([, timer]) => timer(file)));
    return entrants.map(
      (_, index) => turns[0]?.[index] && median(turns.map((turn) => turn[index] as number)),
    );
  });
  const rows = entrants.flatMap(([label, , target = {}], index) => {
    const own = times.map((row) => row[index]);
    if (own.includes(undefined)) {
      console.log(`\n${label} is not installed, and is skipped.`);
      return [];
    }
    const ratio = geometricMean(times.map((row) => (row[index] as number) / (row[0] as number)));
    const cells = (own as number[]).map((ms) => (Number.isNaN(ms) ? "fails" : ms.toFixed(ms < 100 ? 1 : 0)));
    return [[label, ...cells, ratio.toFixed(2), judge(ratio, target)]];
  });
  printTable(`${title} (ms)`, ["", ...files.map((file) => basename(file)), "time ratio", "target"], rows);
}
