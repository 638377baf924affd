import { isZip } from "../../formats/bytes/buffer.ts";
import { readAsksFile } from "../../formats/read-asks.ts";
import { readOrigin } from "../../formats/read-schedule.ts";
import { InputError } from "../../model/errors.ts";
import type { Run } from "../event.ts";
import type { Store } from "../store.ts";
import { Log } from "./log.ts";

/** The dead letters' function looks too, and has little memory. */
const MOST_BYTES = { text: 8 * 2 ** 20, workbook: 2 ** 20 };

/**
 * Whether the upload is an edit or a file of changes, or has revised a plan already. A later upload under its name does not
 * say the same again, and so cannot take its place.
 */
export async function isChange(store: Store, run: Run): Promise<boolean> {
  if (await Log.having(store, run)) return true;
  const { upload } = run;
  const bytes = upload.size <= MOST_BYTES.text ? (await store.getBytes(upload.key, upload))?.value : undefined;
  if (!bytes || (isZip(bytes) && bytes.length > MOST_BYTES.workbook)) return false;
  const asks = await readAsksFile(bytes).catch(
    (error: unknown) => error instanceof InputError || Promise.reject(error),
  );
  return (asks ?? (await readOrigin(bytes))) !== undefined;
}
