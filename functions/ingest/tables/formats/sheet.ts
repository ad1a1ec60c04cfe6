import type { Row } from './row.ts';

/** Bytes that can be read from their start any number of times. For `borrow`, see `Source`. */
export type Bytes = (borrow?: boolean) => AsyncIterable<Uint8Array>;

/** A file, or a file in an archive. `size` is null if it is not known before decompression. */
export interface FileContent {
  readonly size: number | null;
  read(start?: number, end?: number, borrow?: boolean): AsyncIterable<Uint8Array>;
}

/** Where a table is, from the outside in. */
export interface SheetLocation {
  readonly format: readonly string[];
  /** The worksheet, or the file inside an archive. */
  readonly part: string | null;
}

/** The part of a delimited file that is in memory and has not been read. It starts with a row. */
export interface UnreadText {
  /** A row object over the bytes, for the reader to use. */
  readonly row: Row;
  readonly delimiter: number;
  readonly from: number;
  /** A line feed stands here, after the last byte. */
  readonly length: number;
  readonly line: number;
  /** Marks the cells of the row at `from` in `row`, and returns where its line break is, or -1 if a cell is not simple. */
  peek(from: number): number;
  /** Passes over rows that the reader has taken, one to a line. */
  skip(rows: number, to: number): void;
}

/** How a reader of a delimited file can handle many rows at once. */
export interface BatchReader {
  /** Receives the first `count` of `rows` just before they go to `onRow`, so that the reader can prepare for them. */
  lookAhead(rows: readonly Row[], count: number): void;
  /** May take some rows straight from the bytes, and says whether it did. Those do not go to `onRow`. */
  takeBatch(text: UnreadText): boolean;
}

/** Something that may hold a table: a text file, a worksheet or a page. */
export interface Sheet extends SheetLocation {
  /** This is final only after the scan, because a file may be plain ASCII until its last row. */
  encoding(): string;
  readonly delimiter: string | null;
  /** Whether the format records each cell's column, so that no cell can have moved into the next column. */
  readonly addressed: boolean;
  readonly date1904: boolean;
  /** The texts of a worksheet's cell comments. */
  comments?(): Promise<CellComment[]>;
  scan(onRow: (row: Row) => void, batches?: BatchReader): Promise<void>;
}

/** Counts the cells of a row that are known headings. The count is used to choose the delimiter. */
export type HeadingCount = (cells: readonly string[]) => number;

/** The first `size` bytes, or all if there are fewer. */
export async function readHead(chunks: AsyncIterable<Uint8Array>, size: number): Promise<Buffer> {
  const parts: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of chunks) {
    parts.push(chunk);
    length += chunk.length;
    if (length >= size) break;
  }
  return Buffer.concat(parts, Math.min(length, size));
}

export interface CellComment {
  readonly line: number;
  readonly text: string;
}
