import { open } from "node:fs/promises";
import { inflateSync } from "node:zlib";
import { PbfReader } from "pbf";
import { atPath, diskError } from "../formats/disk-errors.ts";
import { MapError } from "./road-map.ts";

// The format: https://wiki.openstreetmap.org/wiki/PBF_Format

const LARGEST_HEADER = 64 * 1024;
const LARGEST_BLOCK = 32 * 1024 * 1024;
export const FEATURES = ["OsmSchema-V0.6", "DenseNodes"];

export type Tags = Map<string, string>;

export const MEMBER_KINDS = { node: 0, way: 1, relation: 2 };

export interface Member {
  kind: number;
  id: number;
  role: string;
}

export interface Visitor {
  /** `tags` is undefined for a node that has none. */
  node?(id: number, lat: number, lon: number, tags: Tags | undefined): void;
  way?(id: number, nodes: number[], tags: Tags): void;
  relation?(id: number, members: Member[], tags: Tags): void;
}

type Kind = keyof Visitor;

interface Block {
  strings: string[];
  groups: Uint8Array[];
  granularity: number;
  latOffset: number;
  lonOffset: number;
}

type FieldReaders = Record<number, (pbf: PbfReader) => void>;

function readFields(bytes: Uint8Array, readers: FieldReaders): void {
  new PbfReader(bytes).readFields((field, _, pbf) => readers[field]?.(pbf), undefined);
}

function tagsOf({ strings }: Block, keys: number[], values: number[]): Tags {
  const tags: Tags = new Map();
  for (let at = 0; at < keys.length; at++) tags.set(strings[keys[at]], strings[values[at]]);
  return tags;
}

function visitNode(block: Block, visitor: Visitor, figures: number[], tags: Tags | undefined): void {
  const { granularity, latOffset, lonOffset } = block;
  visitor.node?.(
    figures[0],
    (latOffset + granularity * figures[1]) / 1e9,
    (lonOffset + granularity * figures[2]) / 1e9,
    tags,
  );
}

function readNode(bytes: Uint8Array, block: Block, visitor: Visitor): void {
  const [figures, keys, values]: number[][] = [[0, 0, 0], [], []];
  const figure = (at: number) => (pbf: PbfReader) => figures.splice(at, 1, pbf.readSVarint());
  readFields(bytes, {
    1: figure(0),
    2: (pbf) => pbf.readPackedVarint(keys),
    3: (pbf) => pbf.readPackedVarint(values),
    8: figure(1),
    9: figure(2),
  });
  visitNode(block, visitor, figures, keys.length > 0 ? tagsOf(block, keys, values) : undefined);
}

/** Each figure is the difference from the node before. Each node's keys and values end in a 0. */
function readDenseNodes(bytes: Uint8Array, block: Block, visitor: Visitor): void {
  const [ids, lats, lons, pairs]: number[][] = [[], [], [], []];
  readFields(bytes, {
    1: (pbf) => pbf.readPackedSVarint(ids),
    8: (pbf) => pbf.readPackedSVarint(lats),
    9: (pbf) => pbf.readPackedSVarint(lons),
    10: (pbf) => pbf.readPackedVarint(pairs),
  });
  const figures = [0, 0, 0];
  for (let node = 0, at = 0; node < ids.length; node++, at++) {
    figures[0] += ids[node];
    figures[1] += lats[node];
    figures[2] += lons[node];
    const tags: Tags | undefined = pairs[at] ? new Map() : undefined;
    for (; pairs[at]; at += 2) tags?.set(block.strings[pairs[at]], block.strings[pairs[at + 1]]);
    visitNode(block, visitor, figures, tags);
  }
}

/** Each id is the difference from the one before. */
function summed(ids: number[]): number[] {
  for (let at = 1; at < ids.length; at++) ids[at] += ids[at - 1];
  return ids;
}

interface Way {
  id: number;
  keys: number[];
  values: number[];
  nodes: number[];
}

function readWayField(field: number, way: Way, pbf: PbfReader): void {
  if (field === 1) way.id = pbf.readVarint(true);
  else if (field === 2) pbf.readPackedVarint(way.keys);
  else if (field === 3) pbf.readPackedVarint(way.values);
  else if (field === 8) pbf.readPackedSVarint(way.nodes);
}

/** There are millions of ways, so each gets no reader and no table of fields of its own. */
function readWay(pbf: PbfReader, block: Block, visitor: Visitor): void {
  const { id, keys, values, nodes } = pbf.readMessage<Way>(readWayField, { id: 0, keys: [], values: [], nodes: [] });
  visitor.way?.(id, summed(nodes), tagsOf(block, keys, values));
}

function readRelation(bytes: Uint8Array, block: Block, visitor: Visitor): void {
  const [ownId, keys, values, roles, ids, kinds]: number[][] = [[], [], [], [], [], []];
  readFields(bytes, {
    1: (pbf) => ownId.push(pbf.readVarint(true)),
    2: (pbf) => pbf.readPackedVarint(keys),
    3: (pbf) => pbf.readPackedVarint(values),
    8: (pbf) => pbf.readPackedVarint(roles),
    9: (pbf) => pbf.readPackedSVarint(ids),
    10: (pbf) => pbf.readPackedVarint(kinds),
  });
  const members = summed(ids).map((id, at) => ({ kind: kinds[at], id, role: block.strings[roles[at]] }));
  visitor.relation?.(ownId[0], members, tagsOf(block, keys, values));
}

/** Returns the kinds of item that the block holds. */
function readBlock(bytes: Uint8Array, visitor: Visitor): Set<Kind> {
  const block: Block = { strings: [], groups: [], granularity: 100, latOffset: 0, lonOffset: 0 };
  readFields(bytes, {
    1: (table) => readFields(table.readBytes(), { 1: (pbf) => block.strings.push(pbf.readString()) }),
    2: (pbf) => block.groups.push(pbf.readBytes()),
    17: (pbf) => Object.assign(block, { granularity: pbf.readVarint() }),
    19: (pbf) => Object.assign(block, { latOffset: pbf.readVarint(true) }),
    20: (pbf) => Object.assign(block, { lonOffset: pbf.readVarint(true) }),
  });
  const kinds = new Set<Kind>();
  const isWanted = (kind: Kind): boolean => kinds.add(kind) && visitor[kind] !== undefined;
  const readers: FieldReaders = {
    1: (pbf) => isWanted("node") && readNode(pbf.readBytes(), block, visitor),
    2: (pbf) => isWanted("node") && readDenseNodes(pbf.readBytes(), block, visitor),
    3: (pbf) => isWanted("way") && readWay(pbf, block, visitor),
    4: (pbf) => isWanted("relation") && readRelation(pbf.readBytes(), block, visitor),
  };
  for (const group of block.groups) readFields(group, readers);
  return kinds;
}

function unpack(blob: Uint8Array): Uint8Array {
  const contents: Uint8Array[] = [];
  readFields(blob, {
    1: (pbf) => contents.push(pbf.readBytes()),
    3: (pbf) => contents.push(inflateSync(pbf.readBytes(), { maxOutputLength: LARGEST_BLOCK, chunkSize: 2 ** 18 })),
  });
  if (contents.length !== 1) throw new RangeError("A block is neither plain nor packed with zlib.");
  return contents[0];
}

function readHeader(bytes: Uint8Array): { type: string; size: number } {
  const header = { type: "", size: 0 };
  readFields(bytes, {
    1: (pbf) => Object.assign(header, { type: pbf.readString() }),
    3: (pbf) => Object.assign(header, { size: pbf.readVarint() }),
  });
  return header;
}

function assertFeatures(path: string, bytes: Uint8Array): void {
  const required: string[] = [];
  readFields(bytes, { 4: (pbf) => required.push(pbf.readString()) });
  if (required.some((feature) => !FEATURES.includes(feature)))
    throw new MapError(path, "This is no plain extract: it has history, or another feature that is not known.");
}

/** Reports a part of some work, which runs from one share of the whole to another. */
export function partOf(onProgress: (share: number) => void, from: number, to: number): (share: number) => void {
  return (share) => onProgress(Math.min(to, from + (to - from) * share));
}

/** An OpenStreetMap extract on disk. */
export class Extract {
  readonly path: string;
  /** By a block's position: what it was seen to hold. A later reading unpacks only the blocks that its visitor wants. */
  private readonly contents = new Map<number, Set<Kind>>();

  constructor(path: string) {
    this.path = path;
  }

  /** Goes through it once. `onProgress` gets the share that has been read. */
  async read(visitor: Visitor, onProgress: (share: number) => void): Promise<void> {
    const { path, contents } = this;
    const file = await atPath(path, () => open(path));
    const { size } = await file.stat();
    let [position, blocks] = [0, 0];
    async function take(length: number, most: number): Promise<Buffer> {
      if (length > most || position + length > size) throw new RangeError("A block is too long.");
      const { buffer } = await file.read(Buffer.alloc(length), 0, length, position);
      position += length;
      return buffer;
    }
    async function readNext(): Promise<void> {
      const header = readHeader(await take((await take(4, 4)).readUInt32BE(), LARGEST_HEADER));
      if (header.type !== (blocks === 0 ? "OSMHeader" : "OSMData")) throw new RangeError("A block is out of place.");
      const blob = await take(header.size, LARGEST_BLOCK);
      const kinds = contents.get(position);
      if (blocks === 0) assertFeatures(path, unpack(blob));
      else if (!kinds || [...kinds].some((kind) => visitor[kind]))
        contents.set(position, readBlock(unpack(blob), visitor));
      blocks++;
    }
    function refuse(error: NodeJS.ErrnoException): never {
      if (error instanceof MapError || error.syscall) throw diskError(error, path) ?? error;
      const damaged = `The extract is damaged or cut short near byte ${position}. Download it again.`;
      throw new MapError(path, blocks === 0 ? "This is not an OpenStreetMap extract in the .osm.pbf format." : damaged);
    }
    try {
      do {
        await readNext().catch(refuse);
        onProgress(position / size);
      } while (position < size);
    } finally {
      await file.close();
    }
  }
}
