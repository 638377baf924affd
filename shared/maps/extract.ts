import { open } from "node:fs/promises";
import { inflateSync } from "node:zlib";
import { PbfReader } from "pbf";
import { MapError } from "./road-map.ts";

// The format: https://wiki.openstreetmap.org/wiki/PBF_Format

const LARGEST_HEADER = 64 * 1024;
const LARGEST_BLOCK = 32 * 1024 * 1024;
const FEATURES = ["OsmSchema-V0.6", "DenseNodes"];

export type Tags = Map<string, string>;

export interface Visitor {
  /** `tags` is undefined for a node that has none. */
  node?(id: number, lat: number, lon: number, tags: Tags | undefined): void;
  way?(nodes: number[], tags: Tags): void;
}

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
  return new Map(keys.map((key, at) => [strings[key], strings[values[at]]]));
}

function visitNode(block: Block, visitor: Visitor, [id, lat, lon]: number[], tags: Tags | undefined): void {
  const { granularity, latOffset, lonOffset } = block;
  visitor.node?.(id, (latOffset + granularity * lat) / 1e9, (lonOffset + granularity * lon) / 1e9, tags);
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

function readWay(bytes: Uint8Array, block: Block, visitor: Visitor): void {
  const [keys, values, nodes]: number[][] = [[], [], []];
  readFields(bytes, {
    2: (pbf) => pbf.readPackedVarint(keys),
    3: (pbf) => pbf.readPackedVarint(values),
    8: (pbf) => pbf.readPackedSVarint(nodes),
  });
  for (let at = 1; at < nodes.length; at++) nodes[at] += nodes[at - 1];
  visitor.way?.(nodes, tagsOf(block, keys, values));
}

function readBlock(bytes: Uint8Array, visitor: Visitor): void {
  const block: Block = { strings: [], groups: [], granularity: 100, latOffset: 0, lonOffset: 0 };
  readFields(bytes, {
    1: (table) => readFields(table.readBytes(), { 1: (pbf) => block.strings.push(pbf.readString()) }),
    2: (pbf) => block.groups.push(pbf.readBytes()),
    17: (pbf) => Object.assign(block, { granularity: pbf.readVarint() }),
    19: (pbf) => Object.assign(block, { latOffset: pbf.readVarint(true) }),
    20: (pbf) => Object.assign(block, { lonOffset: pbf.readVarint(true) }),
  });
  const readers: FieldReaders = {
    1: (pbf) => visitor.node && readNode(pbf.readBytes(), block, visitor),
    2: (pbf) => visitor.node && readDenseNodes(pbf.readBytes(), block, visitor),
    3: (pbf) => visitor.way && readWay(pbf.readBytes(), block, visitor),
  };
  for (const group of block.groups) readFields(group, readers);
}

function unpack(blob: Uint8Array): Uint8Array {
  const contents: Uint8Array[] = [];
  readFields(blob, {
    1: (pbf) => contents.push(pbf.readBytes()),
    3: (pbf) => contents.push(inflateSync(pbf.readBytes(), { maxOutputLength: LARGEST_BLOCK })),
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

/** Goes through an OpenStreetMap extract once. `onProgress` gets the share that has been read. */
export async function readExtract(path: string, visitor: Visitor, onProgress: (share: number) => void): Promise<void> {
  const file = await open(path);
  const { size } = await file.stat();
  let [position, blocks] = [0, 0];
  async function take(length: number, most: number): Promise<Buffer> {
    if (length > most || position + length > size) throw new RangeError("A block is too long.");
    const { buffer } = await file.read(Buffer.alloc(length), 0, length, position);
    position += length;
    return buffer;
  }
  try {
    do {
      const header = readHeader(await take((await take(4, 4)).readUInt32BE(), LARGEST_HEADER));
      if (header.type !== (blocks === 0 ? "OSMHeader" : "OSMData")) throw new RangeError("A block is out of place.");
      const bytes = unpack(await take(header.size, LARGEST_BLOCK));
      if (blocks++ === 0) assertFeatures(path, bytes);
      else readBlock(bytes, visitor);
      onProgress(position / size);
    } while (position < size);
  } catch (error) {
    const { syscall, name } = error as NodeJS.ErrnoException;
    if (error instanceof MapError || syscall || name === "AbortError") throw error;
    const damaged = `The extract is damaged or cut short near byte ${position}. Download it again.`;
    throw new MapError(path, blocks === 0 ? "This is not an OpenStreetMap extract in the .osm.pbf format." : damaged);
  } finally {
    await file.close();
  }
}
