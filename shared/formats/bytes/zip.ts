import { crc32 } from "node:zlib";
import yauzl from "yauzl";
import { fileError, InputError } from "../../model/errors.ts";
import { LIMITS } from "../../model/limits.ts";
import { sum } from "../../model/lists.ts";
import { tooMany } from "../../model/validate/sizes.ts";
import { asBuffer } from "./buffer.ts";
import { damagedArchive, unpacksTooLarge } from "./gzip.ts";

export interface NamedFile {
  name: string;
  bytes: Uint8Array;
}

async function unpack(bytes: Uint8Array): Promise<NamedFile[]> {
  const zip = await yauzl.fromBufferPromise(asBuffer(bytes));
  if (zip.entryCount > LIMITS.archiveEntries) {
    throw fileError("too-many", tooMany(zip.entryCount, "files in the archive", LIMITS.archiveEntries));
  }
  const entries: yauzl.Entry[] = [];
  for await (const entry of zip.eachEntry()) entries.push(entry);
  // An entry that understates its size fails as soon as it passes what it stated.
  if (sum(entries, (entry) => entry.uncompressedSize) > LIMITS.bytes) throw unpacksTooLarge();
  if (entries.some((entry) => entry.isEncrypted()))
    throw fileError("file-protected", "The archive has a password. Save it without one.");

  const files: NamedFile[] = [];
  for (const entry of entries.filter(({ fileName }) => !fileName.endsWith("/"))) {
    const chunks: Buffer[] = [];
    const stream = await zip.openReadStreamPromise(entry);
    await new Promise((resolve, reject) => {
      stream
        .on("data", (chunk) => chunks.push(chunk))
        .on("end", resolve)
        .on("error", reject);
    });
    const content = Buffer.concat(chunks);
    if (crc32(content) !== entry.crc32) throw damagedArchive();
    files.push({ name: entry.fileName, bytes: content });
  }
  return files;
}

/** Unpacks a zip in memory. It refuses one that is past the limits before unpacking anything. */
export async function unzip(bytes: Uint8Array): Promise<NamedFile[]> {
  try {
    return await unpack(bytes);
  } catch (error) {
    throw error instanceof InputError ? error : damagedArchive();
  }
}

export function isWorkbook(files: NamedFile[]): boolean {
  return files.some(({ name }) => /^xl\/workbook\d*\.xml$/i.test(name));
}
