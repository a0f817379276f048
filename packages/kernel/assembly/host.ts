// What the kernel asks of its host. src/instance.ts has the other side.

import type { Int } from "./memory.ts";

/** Tells the host a new name's number, and returns whether the name is legal. */
export declare function admitName(name: Int, start: Int, end: Int): boolean;

/** Has the host fill in the rule at an address. False declines the name. */
export declare function fillRule(rule: Int, context: Int, name: Int, subject: Int): boolean;

/** Tells the host that siblings with this rule begin at an address of the output, after `count` other elements. */
export declare function beginSiblings(rule: Int, at: Int, count: Int): void;
