import type { Conversion } from "../jobs/job.ts";

const CONVERSIONS = {
  parse: () => import("./parse.ts"),
  unparse: () => import("./unparse.ts"),
  convert: () => import("./convert.ts"),
};

export async function loadConversion(name: string): Promise<Conversion> {
  return (await CONVERSIONS[name as keyof typeof CONVERSIONS]()).conversion;
}
