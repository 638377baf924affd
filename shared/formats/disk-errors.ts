import { type InputError, usageError } from "../model/errors.ts";

const TOO_MANY_OPEN = "Too many files are open. Close other programs, and try again.";

const CAUSES: Record<string, string> = {
  ENOENT: "There is no such file or folder.",
  ENOTDIR: "A part of this path is a file, not a folder.",
  EEXIST: "A file of this name is in the way of a folder.",
  EISDIR: "This is a folder, not a file.",
  ENOTEMPTY: "A folder of this name is in the way.",
  EACCES: "Permission is denied.",
  EPERM: "Permission is denied, or another program has the file open.",
  EBUSY: "Another program is using it. Close that, and try again.",
  ENOSPC: "The disk is full. Make room, or choose another disk.",
  EDQUOT: "Your quota on this disk is used up. Make room, or choose another disk.",
  EROFS: "The disk is read-only. Choose another.",
  EFBIG: "The file is larger than this disk, or a limit on your files, allows.",
  EIO: "The disk failed to read or write. It may be damaged or unplugged.",
  ESTALE: "The network drive has been disconnected.",
  EXDEV: "It lies on another disk than the folder that holds it.",
  ENAMETOOLONG: "The name is too long for this disk.",
  ELOOP: "The path has links that lead in a circle.",
  EMFILE: TOO_MANY_OPEN,
  ENFILE: TOO_MANY_OPEN,
};

/** Node 20 has no name for a used-up quota. These are its numbers on Linux and macOS. */
const QUOTA_NUMBERS = [-122, -69];

function causeOf({ code = "", errno = 0 }: NodeJS.ErrnoException): string | undefined {
  return CAUSES[code] ?? (QUOTA_NUMBERS.includes(errno) ? CAUSES.EDQUOT : undefined);
}

/** What the file system refused, in words. Undefined for any other error. The path defaults to the error's own. */
export function diskError(error: unknown, path?: string): InputError | undefined {
  const refused = (error ?? {}) as NodeJS.ErrnoException;
  const at = path ?? refused.path;
  if (!refused.code || !refused.syscall || refused.syscall.startsWith("spawn") || at === undefined) return undefined;
  return usageError(causeOf(refused) ?? `It cannot be used (${refused.code}).`, at);
}

/** Turns what the file system refuses into an InputError that names the path. */
export async function atPath<Result>(path: string, action: () => Promise<Result>): Promise<Result> {
  try {
    return await action();
  } catch (error) {
    throw diskError(error, path) ?? error;
  }
}
