import type { ErrorLocation, XmlWarning } from "@xmltwin/core";
import { located } from "../report.ts";

/** Where work reports how far it is and what it noticed: the terminal, or a worker's parent. */
export interface Monitor {
  advance(bytes: number, items: number): void;
  /** Writes finished lines to standard error. */
  say(text: string): void;
}

export function warn(monitor: Monitor, file: string, message: string, where?: ErrorLocation): void {
  monitor.say(located(file, `warning: ${message}`, where));
}

export function warningsTo(monitor: Monitor, file: string): (warning: XmlWarning) => void {
  return ({ message, line, column, path }) =>
    warn(monitor, file, message, path === undefined ? { line, column } : { path });
}
