// Keeps what V8 has compiled of a big CommonJS file, which is most of the start-up of a run. Node.js's own compile
// cache is not in version 20, and would hold none of the functions that are compiled only when first called.
import { isAscii } from "node:buffer";
import fs from "node:fs";
import { createRequire } from "node:module";
import os from "node:os";
import path from "node:path";
import v8 from "node:v8";
import vm from "node:vm";
import { getEnvironmentData, setEnvironmentData } from "node:worker_threads";
import zlib from "node:zlib";
import { hashOf } from "../inputs/disk.js";
import { replaceFile } from "./atomic.js";

const CHECKSUM_BYTES = 4;
const SWITCH = "factorygen.codeCache";
const DAY_MS = 24 * 60 * 60 * 1000;
/** An entry goes when no run has used it for this long, or when this many others have been used since. */
const KEPT_DAYS = 7;
const KEPT_ENTRIES = 24;

/** The scripts that found no usable entry, by the file that they would be kept in. */
const unsaved = new Map<string, vm.Script>();

/** It applies to what is loaded from now on, and in threads that are started from now on. */
export function useCodeCache(use: boolean): void {
  setEnvironmentData(SWITCH, use && "crc32" in zlib);
}

/** As `require(file)`, but never from Node.js's table of modules. */
export function requireCached(file: string): unknown {
  const bytes = wrapped(file);
  const entry = getEnvironmentData(SWITCH) ? entryFor(bytes) : undefined;
  const source = bytes.toString(isAscii(bytes) ? "latin1" : "utf8");
  // Fresh memory is slow to come by, and the source's bytes are no longer needed.
  const cachedData = entry === undefined ? undefined : readEntry(entry, bytes);
  const script = new vm.Script(source, { filename: file, cachedData });
  if (entry !== undefined && (!cachedData || script.cachedDataRejected)) unsaved.set(entry, script);
  const module = { exports: {} };
  const run = script.runInThisContext() as (...args: unknown[]) => void;
  run(module.exports, createRequire(file), module, file, path.dirname(file));
  return module.exports;
}

/** The file as the body of a function, read in place: joining strings would copy its megabytes once more. */
function wrapped(file: string): Buffer {
  const [head, tail] = ["(function (exports, require, module, __filename, __dirname) {", "\n})"];
  const { size } = fs.statSync(file);
  const bytes = Buffer.allocUnsafeSlow(head.length + size + tail.length);
  readInto(bytes.subarray(head.length, head.length + size), file);
  bytes.write(head);
  bytes.write(tail, head.length + size);
  return bytes;
}

function readInto(bytes: Buffer, file: string): Buffer {
  const descriptor = fs.openSync(file, "r");
  try {
    for (let done = 0, read = 1; done < bytes.length && read > 0; done += read) {
      read = fs.readSync(descriptor, bytes, done, bytes.length - done, done);
    }
    return bytes;
  } finally {
    fs.closeSync(descriptor);
  }
}

/** To be called after the code has done some work, so that the entry has the functions that this needed. */
export function saveCodeCache(): void {
  for (const [entry, script] of unsaved) {
    try {
      const data = script.createCachedData();
      fs.mkdirSync(path.dirname(entry), { recursive: true, mode: 0o700 });
      if (!isPrivate(path.dirname(entry))) continue;
      replaceFile(entry, Buffer.concat([data, checksumOf(data)]));
      prune(path.dirname(entry));
    } catch {
      // A cache that cannot be written costs time and nothing else.
    }
  }
  unsaved.clear();
}

/**
 * V8 holds an entry against only the length of the source, and against a version that two builds of Node.js can share
 * though each crashes on the other's code. So the name has the source, and the very binary that runs.
 */
function entryFor(source: Buffer): string | undefined {
  try {
    const { size, mtimeMs, ctimeMs, ino } = fs.statSync(process.execPath);
    const binary = [process.execPath, size, mtimeMs, ctimeMs, ino, process.versions, v8.cachedDataVersionTag()];
    const folder = `factorygen-code-${String(process.getuid?.() ?? "cache")}`;
    return path.join(os.tmpdir(), folder, `${hashOf(JSON.stringify(binary))}-${checksumOf(source).toString("hex")}`);
  } catch {
    // The binary has been removed since it started, or the runtime cannot tell its version of V8.
    return undefined;
  }
}

/** An entry's modification time is the day of its last use. */
function markUsed(entry: string): void {
  const now = new Date();
  fs.utimesSync(entry, now, now);
  prune(path.dirname(entry));
}

function prune(folder: string): void {
  const entries = fs.readdirSync(folder).map((name) => {
    const file = path.join(folder, name);
    return { file, age: Date.now() - (fs.statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0) };
  });
  for (const [rank, { file, age }] of entries.sort((a, b) => a.age - b.age).entries()) {
    if (age > KEPT_DAYS * DAY_MS || rank >= KEPT_ENTRIES) fs.rmSync(file, { force: true });
  }
}

/** V8 would run a damaged entry, so each has a checksum. It comes last, as V8 copies data that is not aligned. */
function readEntry(entry: string, spare: Buffer): Buffer | undefined {
  try {
    if (!isPrivate(path.dirname(entry))) return undefined;
    const { size, mtimeMs } = fs.statSync(entry);
    if (Date.now() - mtimeMs > DAY_MS) markUsed(entry);
    const bytes = size <= spare.length ? readInto(spare.subarray(0, size), entry) : fs.readFileSync(entry);
    const data = bytes.subarray(0, -CHECKSUM_BYTES);
    return checksumOf(data).equals(bytes.subarray(-CHECKSUM_BYTES)) ? data : undefined;
  } catch {
    return undefined;
  }
}

/** An entry is code, so nobody else may be able to put one there. On Windows that cannot be checked. */
function isPrivate(folder: string): boolean {
  const stats = fs.lstatSync(folder);
  return stats.isDirectory() && (!process.getuid || (stats.uid === process.getuid() && (stats.mode & 0o077) === 0));
}

function checksumOf(bytes: Buffer): Buffer {
  const checksum = Buffer.alloc(CHECKSUM_BYTES);
  checksum.writeUInt32BE(zlib.crc32(bytes));
  return checksum;
}
