interface FastPaths {
  /** Turns off the scanner and the WebAssembly kernel, for the Kernel law and the benchmark. */
  isOn: boolean;
  /** How many units of input the two have taken. */
  taken: number;
}

export const fastPaths: FastPaths = { isOn: true, taken: 0 };
