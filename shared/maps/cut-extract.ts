import { type Area, holds } from "./area.ts";
import { type Extract, MEMBER_KINDS, partOf, type Visitor } from "./extract.ts";
import { ExtractWriter } from "./extract-writer.ts";
import { IdSet } from "./id-set.ts";

/**
 * An extract of its own for an area: its nodes, each way with one of them whole, and the relations of those ways, which hold
 * the rules for turning. Undefined if that would have more than `mostNodes`.
 */
export async function cutExtract(
  extract: Extract,
  area: Area,
  mostNodes: number,
  onProgress: (share: number) => void,
): Promise<Uint8Array[] | undefined> {
  const [inside, beyond, ways] = [new IdSet(), new IdSet(), new IdSet()];
  const writer = new ExtractWriter();
  const isFull = (): boolean => inside.size + beyond.size > mostNodes;
  const passes: Visitor[] = [
    { node: (id, lat, lon) => holds(area, lat, lon) && !isFull() && inside.add(id) },
    {
      way(id, nodes, tags): void {
        if (isFull() || !nodes.some((node) => inside.has(node))) return;
        for (const node of nodes) if (!inside.has(node)) beyond.add(node);
        ways.add(id);
        writer.way(id, nodes, tags);
      },
    },
    {
      node(id, lat, lon, tags): void {
        if (holds(area, lat, lon) || beyond.has(id)) writer.node(id, lat, lon, tags);
      },
      relation(id, members, tags): void {
        if (members.some((member) => member.kind === MEMBER_KINDS.way && ways.has(member.id)))
          writer.relation(id, members, tags);
      },
    },
  ];
  for (const [pass, visitor] of passes.entries()) {
    await extract.read(visitor, partOf(onProgress, pass / passes.length, (pass + 1) / passes.length));
    if (isFull()) return undefined;
  }
  return writer.finish();
}
