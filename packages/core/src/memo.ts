const MAX_ENTRIES = 4096;
const MAX_KEY_LENGTH = 256;

/** Remembers what was computed for a name. It is bounded, so endless new names cost no memory. */
export class Memo<T> {
  private readonly entries = new Map<string, T>();

  constructor(private readonly compute: (name: string) => T) {}

  get(name: string): T {
    return this.entries.get(name) ?? this.add(name);
  }

  private add(name: string): T {
    if (name.length > MAX_KEY_LENGTH) return this.compute(name);
    if (this.entries.size >= MAX_ENTRIES) this.entries.clear();
    const key = intern(name);
    const value = this.compute(key);
    this.entries.set(key, value);
    return value;
  }
}

/** The engine's own copy of a property name: flat, free of any parent, and compared by identity. */
export function intern(name: string): string {
  const holder: Record<string, 0> = Object.create(null);
  holder[name] = 0;
  return Object.keys(holder)[0] as string;
}
