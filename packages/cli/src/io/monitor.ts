import type { ErrorLocation, XmlWarning } from "@xmltwin/core";
import { describeFailure, located } from "../report.ts";

/** Receives progress and messages, for the terminal or for a worker's parent thread. */
export interface Monitor {
  advance(bytes: number, items: number): void;
  /** Writes finished lines to standard error. */
  say(text: string): void;
}

export function warn(monitor: Monitor, file: string, message: string, where?: ErrorLocation): void {
  monitor.say(located(file, `warning: ${message}`, where));
}

/** Prints the error, and returns its exit code. */
export function reportFailure(monitor: Monitor, error: unknown, file: string): number {
  const { text, exitCode } = describeFailure(error, file);
  monitor.say(text);
  return exitCode;
}

export function warningsTo(monitor: Monitor, file: string): (warning: XmlWarning) => void {
  return ({ message, line, column, path }) =>
    warn(monitor, file, message, path === undefined ? { line, column } : { path });
}
