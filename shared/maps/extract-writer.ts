import { deflateSync } from "node:zlib";
import { PbfWriter } from "pbf";
import { FEATURES, type Member, type Tags } from "./extract.ts";

/** As other writers do. A block may have 32 MB, which long ways could pass sooner. */
const BLOCK = { items: 8000, bytes: 4 * 2 ** 20 };
const UNITS_PER_DEGREE = 1e7;
/** The field of a block's group that holds each kind. */
const FIELDS = { nodes: 2, ways: 3, relations: 4 };

function message(write: (pbf: PbfWriter) => void): Uint8Array {
  const pbf = new PbfWriter();
  write(pbf);
  return pbf.finish();
}

function repeated(field: number, texts: Iterable<string>): Uint8Array {
  return message((pbf) => {
    for (const text of texts) pbf.writeStringField(field, text);
  });
}

function fileBlock(type: string, content: Uint8Array): Uint8Array {
  const blob = message((pbf) => {
    pbf.writeVarintField(2, content.length);
    pbf.writeBytesField(3, deflateSync(content, { level: 1 }));
  });
  const header = message((pbf) => {
    pbf.writeStringField(1, type);
    pbf.writeVarintField(3, blob.length);
  });
  return Buffer.concat([Uint8Array.of(0, 0, 0, header.length), header, blob]);
}

function differences(values: number[]): number[] {
  return values.map((value, at) => (at === 0 ? value : value - values[at - 1]));
}

/** The packed blocks of one kind of item, and the one that is being filled. */
class Blocks {
  readonly packed: Uint8Array[] = [];
  bytes = 0;
  private strings = new Map([["", 0]]);
  private group = new PbfWriter();
  private items = 0;

  indexOf(text: string): number {
    // In a node's tags a 0 ends the list, so empty text cannot use it.
    const known = this.strings.get(text || " ");
    return known ?? this.strings.set(text || " ", this.strings.size).size - 1;
  }

  add(field: number, items: number, write: (pbf: PbfWriter) => void): void {
    this.group.writeMessage(field, () => write(this.group), undefined);
    this.items += items;
    if (this.items >= BLOCK.items || this.group.pos >= BLOCK.bytes) this.pack();
  }

  pack(): void {
    if (this.items === 0) return;
    const content = message((pbf) => {
      pbf.writeBytesField(1, repeated(1, this.strings.keys()));
      pbf.writeBytesField(2, this.group.finish());
    });
    const block = fileBlock("OSMData", content);
    this.packed.push(block);
    this.bytes += block.length;
    [this.strings, this.group, this.items] = [new Map([["", 0]]), new PbfWriter(), 0];
  }
}

/** Makes an .osm.pbf file in memory. The three kinds may come in any order, but each by rising id. */
export class ExtractWriter {
  private readonly kinds = { nodes: new Blocks(), ways: new Blocks(), relations: new Blocks() };
  private dense: Record<"ids" | "lats" | "lons" | "pairs", number[]> = { ids: [], lats: [], lons: [], pairs: [] };

  get bytes(): number {
    return this.kinds.nodes.bytes + this.kinds.ways.bytes + this.kinds.relations.bytes;
  }

  node(id: number, lat: number, lon: number, tags?: Tags): void {
    const { ids, lats, lons, pairs } = this.dense;
    ids.push(id);
    lats.push(Math.round(lat * UNITS_PER_DEGREE));
    lons.push(Math.round(lon * UNITS_PER_DEGREE));
    if (tags)
      for (const [key, value] of tags) pairs.push(this.kinds.nodes.indexOf(key), this.kinds.nodes.indexOf(value));
    pairs.push(0);
    if (ids.length === BLOCK.items) this.addDenseNodes();
  }

  way(id: number, nodes: number[], tags: Tags): void {
    this.addTagged("ways", id, tags, (pbf) => pbf.writePackedSVarint(8, differences(nodes)));
  }

  relation(id: number, members: Member[], tags: Tags): void {
    const roles = members.map(({ role }) => (role ? this.kinds.relations.indexOf(role) : 0));
    const [ids, kinds] = [members.map((member) => member.id), members.map((member) => member.kind)];
    this.addTagged("relations", id, tags, (pbf) => {
      pbf.writePackedVarint(8, roles);
      pbf.writePackedSVarint(9, differences(ids));
      pbf.writePackedVarint(10, kinds);
    });
  }

  /** The parts of the file, in order. */
  finish(): Uint8Array[] {
    this.addDenseNodes();
    const kinds = Object.values(this.kinds);
    for (const blocks of kinds) blocks.pack();
    return [fileBlock("OSMHeader", repeated(4, FEATURES)), ...kinds.flatMap(({ packed }) => packed)];
  }

  private addTagged(kind: "ways" | "relations", id: number, tags: Tags, writeRest: (pbf: PbfWriter) => void): void {
    const blocks = this.kinds[kind];
    const indices = (texts: Iterable<string>): number[] => [...texts].map((text) => blocks.indexOf(text));
    blocks.add(FIELDS[kind], 1, (pbf) => {
      pbf.writeVarintField(1, id);
      pbf.writePackedVarint(2, indices(tags.keys()));
      pbf.writePackedVarint(3, indices(tags.values()));
      writeRest(pbf);
    });
  }

  private addDenseNodes(): void {
    const { ids, lats, lons, pairs } = this.dense;
    this.dense = { ids: [], lats: [], lons: [], pairs: [] };
    this.kinds.nodes.add(FIELDS.nodes, ids.length, (pbf) => {
      pbf.writePackedSVarint(1, differences(ids));
      pbf.writePackedSVarint(8, differences(lats));
      pbf.writePackedSVarint(9, differences(lons));
      pbf.writePackedVarint(10, pairs);
    });
  }
}
