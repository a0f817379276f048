import { fastPaths } from "@xmltwin/scan";

interface KernelSetup {
  /** Gives the compiled kernel. */
  load: (() => Uint8Array<ArrayBuffer>) | undefined;
  /** The kernel is started only after this many bytes, since less input does not repay the start. */
  minInput: number;
  /** Receives a report after each input: how much the kernel took, and why it declined the rest. */
  report: ((text: string) => void) | undefined;
}

/** The command fills this in. */
export const kernelSetup: KernelSetup = { load: undefined, minInput: 1 << 15, report: undefined };

let compiled: WebAssembly.Module | string | undefined;

/** The compiled kernel, or why there is none. */
export function kernelModule(): WebAssembly.Module | string {
  if (!fastPaths.isOn || !kernelSetup.load) return "the kernel is turned off";
  try {
    compiled ??= new WebAssembly.Module(kernelSetup.load());
  } catch (error) {
    compiled = `the kernel cannot be compiled here: ${(error as Error).message}`;
  }
  return compiled;
}
