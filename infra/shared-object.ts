// The format: `man 5 elf`. Only what 64-bit little-endian systems use is read.

const SECTION = { dynamic: 6, symbols: 11, versionNeeds: 0x6ffffffe };
const NEEDED = 1n;

export interface VersionNeed {
  library: string;
  version: string;
  /** Where the hash of its name is kept. */
  hashAt: number;
}

function hashOf(name: string): number {
  let hash = 0;
  for (const byte of Buffer.from(name)) {
    hash = ((hash << 4) + byte) >>> 0;
    hash = (hash ^ ((hash & 0xf0000000) >>> 24)) & 0x0fffffff;
  }
  return hash;
}

/** What a Linux library asks of the loader. */
export class SharedObject {
  readonly bytes: Buffer;
  private readonly names: { start: number; end: number };

  constructor(bytes: Buffer) {
    this.bytes = bytes;
    this.names = this.sections()[this.sections().find(({ type }) => type === SECTION.dynamic)?.link ?? 0];
  }

  get libraries(): string[] {
    return this.entries(SECTION.dynamic, 16)
      .filter((at) => this.bytes.readBigUInt64LE(at) === NEEDED)
      .map((at) => this.nameAt(at + 8));
  }

  get symbols(): string[] {
    return this.entries(SECTION.symbols, 24).map((at) => this.nameAt(at));
  }

  get versions(): VersionNeed[] {
    const [first] = this.entries(SECTION.versionNeeds, 16);
    if (first === undefined) return [];
    return this.chain(first).flatMap((need) =>
      this.chain(need + this.bytes.readUInt32LE(need + 8)).map((at) => ({
        library: this.nameAt(need + 4),
        version: this.nameAt(at + 8),
        hashAt: at,
      })),
    );
  }

  /** Makes it ask for another library, version or symbol, whose name is no longer. Nothing moves within the file. */
  rename(name: string, other: string): void {
    const at = this.bytes.subarray(0, this.names.end).indexOf(`\0${name}\0`, this.names.start) + 1;
    if (at === 0) return;
    for (const { version, hashAt } of this.versions)
      if (version === name) this.bytes.writeUInt32LE(hashOf(other), hashAt);
    this.bytes.write(`${other}\0`, at);
  }

  private sections(): { type: number; start: number; end: number; link: number }[] {
    const long = (at: number): number => Number(this.bytes.readBigUInt64LE(at));
    return Array.from({ length: this.bytes.readUInt16LE(0x3c) }, (_, index) => {
      const at = long(0x28) + 64 * index;
      const [type, link] = [this.bytes.readUInt32LE(at + 4), this.bytes.readUInt32LE(at + 40)];
      return { type, start: long(at + 24), end: long(at + 24) + long(at + 32), link };
    });
  }

  private entries(type: number, size: number): number[] {
    const { start = 0, end = 0 } = this.sections().find((section) => section.type === type) ?? {};
    return Array.from({ length: (end - start) / size }, (_, index) => start + size * index);
  }

  /** Each entry ends in the distance to the next. */
  private chain(at: number): number[] {
    const step = this.bytes.readUInt32LE(at + 12);
    return step === 0 ? [at] : [at, ...this.chain(at + step)];
  }

  private nameAt(pointer: number): string {
    const start = this.names.start + this.bytes.readUInt32LE(pointer);
    return this.bytes.toString("latin1", start, this.bytes.indexOf(0, start));
  }
}
