import type { Store } from "../store.ts";

/** What an earlier step has stored. */
export async function stored<Value>(store: Store, key: string): Promise<Value> {
  const found = await store.getJson<Value>(key);
  if (found) return found.value;
  throw Object.assign(new Error(`${key} is not in the bucket.`), { name: "MissingWorkError" });
}
