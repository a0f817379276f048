import { spawnSync } from "node:child_process";
import { delimiter } from "node:path";
import { fileURLToPath } from "node:url";
import type { Contender } from "./contenders.ts";

/** A path from the project's root. This file runs from bench/dist. */
export function fromRoot(path: string): string {
  return fileURLToPath(new URL(`../../${path}`, import.meta.url));
}

export const COMMAND = fromRoot("dist/cli.cjs");

/** Milliseconds on a file; NaN if the contender fails on it, `undefined` if it is not installed. */
export type Timer = (file: string) => number | undefined;

function timeProcess(program: string, args: string[], env = process.env): number | undefined {
  const { status, stdout, error } = spawnSync(program, args, { encoding: "utf8", env });
  if (error || status === 3) return undefined;
  return status === 0 ? JSON.parse(stdout).ms : Number.NaN;
}

export function inNode(name: Contender, calls = 1, build = fromRoot("")): Timer {
  return (file) =>
    timeProcess(process.execPath, [fromRoot("bench/dist/time-one.js"), name, file, String(calls)], {
      ...process.env,
      BENCH_BUILD: build,
    });
}

/** Tries each interpreter in BENCH_PYTHON, a list like PATH. */
export function inPython(peer: string, direction: "parse" | "unparse" | "lines" | "convert"): Timer {
  return (file) => {
    for (const python of (process.env.BENCH_PYTHON ?? "python3").split(delimiter)) {
      const ms = timeProcess(python, [fromRoot("bench/peers.py"), peer, direction, file]);
      if (ms !== undefined) return ms;
    }
    return undefined;
  };
}

/** The wall time of a whole process, whose output is thrown away. */
export function asProcess(program: string, argsFor: (file: string) => string[], env = process.env): Timer {
  return (file) => {
    const start = performance.now();
    const { status, error } = spawnSync(program, argsFor(file), { stdio: "ignore", env });
    return error ? undefined : status === 0 ? performance.now() - start : Number.NaN;
  };
}

export interface Measured {
  readonly ms: number;
  /** Resident memory, in MB. */
  readonly peak: number;
}

/** Runs the command, which must write its result to a file. */
export function measureCommand(args: string[], command = COMMAND, env = process.env): Measured {
  const { ms, stdout } = runNode(["--require", fromRoot("bench/peak.cjs"), command, ...args], env);
  return { ms, peak: Number(stdout) / 1e6 };
}

export function median(numbers: number[]): number {
  return numbers.toSorted((a, b) => a - b)[numbers.length >> 1] as number;
}

/** The wall time of a Node process that has to succeed, and its output. */
export function runNode(args: string[], env = process.env): { ms: number; stdout: string } {
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: "utf8", env });
  if (status !== 0) throw new Error(`node ${args.join(" ")} failed: ${stderr}`);
  return { ms: performance.now() - start, stdout };
}
