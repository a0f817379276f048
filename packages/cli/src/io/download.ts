import { CommandError } from "../report.ts";

const DEFAULT_TIMEOUT_SECONDS = 30;
const DEFAULT_MAX_BYTES = 50_000_000;

/** The body at an http or https address. The time-out covers the whole of it. */
export async function download(
  url: string,
  seconds = DEFAULT_TIMEOUT_SECONDS,
  maxBytes = DEFAULT_MAX_BYTES,
): Promise<Uint8Array> {
  if (!URL.canParse(url) || !/^https?:$/.test(new URL(url).protocol)) {
    throw new CommandError("a URL must begin with http:// or https://");
  }
  try {
    const response = await fetch(url, {
      signal: AbortSignal.timeout(seconds * 1000),
      headers: { accept: "application/json" },
    });
    const tooLarge = new CommandError(
      `the body is larger than ${maxBytes} bytes; raise the limit with --max-bytes`,
    );
    if (!response.ok || Number(response.headers.get("content-length")) > maxBytes) {
      await response.body?.cancel();
      throw response.ok
        ? tooLarge
        : new CommandError(`the server answered ${response.status} ${response.statusText}`);
    }
    const chunks: Uint8Array[] = [];
    let length = 0;
    for await (const chunk of (response.body ?? []) as AsyncIterable<Uint8Array>) {
      length += chunk.length;
      if (length > maxBytes) throw tooLarge;
      chunks.push(chunk);
    }
    return Buffer.concat(chunks);
  } catch (error) {
    if (error instanceof CommandError) throw error;
    const { name, message, cause } = error as Error;
    if (name === "TimeoutError")
      throw new CommandError(`timed out after ${seconds} s; wait longer with --timeout`);
    throw new CommandError(`cannot be fetched: ${(cause as Error | undefined)?.message || message}`);
  }
}
