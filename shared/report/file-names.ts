import { digest } from "../model/calendar-keys.ts";

const WINDOWS_DEVICE = /^(con|prn|aux|nul|com\p{N}|lpt\p{N})$/iu;

function slug(id: string): string {
  const letters = [...id.replace(/[^\p{L}\p{N}_-]+/gu, "-")].slice(0, 40);
  return letters.join("").replace(/^-+|-+$/g, "");
}

/** Equal for names that some file system takes for the same. */
function folded(name: string): string {
  return name.normalize("NFKC").toLowerCase().toUpperCase();
}

/** An id is its own file name where that is safe. Other names get a hash after a dot, which no safe id contains. */
export function fileNames(ids: string[], otherwise = "nurse"): string[] {
  const uses = new Map<string, number>();
  for (const id of ids) uses.set(folded(id), (uses.get(folded(id)) ?? 0) + 1);
  return ids.map((id) => {
    const stem = slug(id) === "" || WINDOWS_DEVICE.test(slug(id)) ? otherwise : slug(id);
    return stem === id && uses.get(folded(id)) === 1 ? id : `${stem}.${digest(id).slice(0, 12)}`;
  });
}
