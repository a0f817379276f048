import { CommandError } from "../report.ts";

/** The body at an http or https address. The timeout covers the whole download. */
export async function download(url: string, seconds = 30, maxBytes = 50_000_000): Promise<Uint8Array> {
  if (!URL.canParse(url) || !/^https?:$/.test(new URL(url).protocol)) {
    throw new CommandError("a URL must begin with http:// or https://");
  }
  const tooLarge = `the body is larger than ${maxBytes} bytes; raise the limit with --max-bytes`;
  try {
    const signal = AbortSignal.timeout(seconds * 1000);
    const response = await fetch(url, { signal, headers: { accept: "application/json" } });
    const { ok, status, statusText, headers, body } = response;
    if (!ok || Number(headers.get("content-length")) > maxBytes) {
      await body?.cancel();
      throw new CommandError(ok ? tooLarge : `the server answered ${status} ${statusText}`);
    }
    const chunks: Uint8Array[] = [];
    let length = 0;
    for await (const chunk of (body ?? []) as AsyncIterable<Uint8Array>) {
      length += chunk.length;
      if (length > maxBytes) throw new CommandError(tooLarge);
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
