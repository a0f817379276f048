interface KernelSwitch {
  /** It can be turned off, for the Kernel law and the benchmark. */
  isOn: boolean;
  /** How many units of input it has taken. */
  taken: number;
  /** The compiled kernel is started only for more bytes than this, since less does not pay for that. */
  leastInput: number;
  /** Gives the compiled kernel. The command supplies it; the library does without. */
  load: (() => Uint8Array<ArrayBuffer>) | undefined;
}

export const fastPaths: KernelSwitch = { isOn: true, taken: 0, leastInput: 1 << 15, load: undefined };
