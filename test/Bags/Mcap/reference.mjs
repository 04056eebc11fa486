// The reference implementation of MCAP, as an independent reader and writer.
//   read FILE                                   prints what the file holds, as JSON; fails on any bad CRC
//   write FILE none|zstd|lz4 indexed|plain|loose   writes 300 messages on /even, then 300 on /odd
import { readFileSync, writeFileSync } from "node:fs";
import zstd from "@foxglove/wasm-zstd";
import { McapIndexedReader, McapStreamReader, McapWriter, TempBuffer } from "@mcap/core";
import lz4 from "lz4js";

const decompressHandlers = { zstd: (data, size) => new Uint8Array(zstd.decompress(data, Number(size))) };
const compressors = { zstd: (data) => zstd.compress(data), lz4: (data) => lz4.compress(data) };

async function read(path) {
  const bytes = new Uint8Array(readFileSync(path));
  const stream = new McapStreamReader({ decompressHandlers, validateCrcs: true, includeChunks: true });
  stream.append(bytes);
  const records = [];
  for (let record; (record = stream.nextRecord()); ) records.push(record);

  const indexed = await McapIndexedReader.Initialize({ readable: new TempBuffer(bytes), decompressHandlers });
  const messages = [];
  for await (const message of indexed.readMessages({ validateCrcs: true })) {
    const { topic } = indexed.channelsById.get(message.channelId);
    messages.push(`${topic} ${message.logTime} ${Buffer.from(message.data).toString("hex").toUpperCase()}`);
  }

  const metadata = [];
  for await (const record of indexed.readMetadata()) metadata.push(`${record.name} ${[...record.metadata]}`);

  // A CRC of zero means that there is none, and would pass unchecked.
  const crcs = records.flatMap((record) => record.uncompressedCrc ?? record.dataSectionCrc ?? record.summaryCrc ?? []);
  console.log(JSON.stringify({
    complete: stream.done(),
    profile: indexed.header.profile,
    chunks: indexed.chunkIndexes.length,
    crcs: crcs.filter((crc) => crc !== 0).length,
    count: Number(indexed.statistics.messageCount),
    schemas: [...indexed.schemasById.values()].map((s) => `${s.name} ${s.encoding} ${Buffer.from(s.data)}`),
    metadata,
    messages,
  }));
}

async function write(path, compression, layout) {
  const writable = new TempBuffer();
  const compress = compressors[compression];
  const writer = new McapWriter({
    writable,
    chunkSize: 2000,
    useChunks: layout !== "loose",
    useStatistics: layout === "indexed",
    useChunkIndex: layout === "indexed",
    compressChunk: compress && ((data) => ({ compression, compressedData: new Uint8Array(compress(data)) })),
  });
  await writer.start({ profile: "ros2", library: "reference" });
  const schemaId = await writer.registerSchema({ name: "test/msg/Count", encoding: "ros2msg", data: new Uint8Array() });
  for (const [first, topic] of ["/even", "/odd"].entries()) {
    const channelId = await writer.registerChannel({ schemaId, topic, messageEncoding: "cdr", metadata: new Map() });
    for (let n = first; n < 600; n += 2) {
      const data = new Uint8Array([0, 1, 0, 0, n % 256, n >> 8]);
      await writer.addMessage({ channelId, sequence: n, logTime: BigInt(n), publishTime: 0n, data });
    }
  }

  await writer.addAttachment({ name: "a", logTime: 0n, createTime: 0n, mediaType: "", data: new Uint8Array(9) });
  await writer.end();
  writeFileSync(path, writable.get());
}

await zstd.isLoaded;
const [command, ...args] = process.argv.slice(2);
await { read, write }[command](...args);
