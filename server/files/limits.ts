// What a file may hold. Rows, columns and cell length are Excel's own, in `values/cells.ts`.

export const MEGABYTE = 1024 * 1024;

export const MAX_FILE_BYTES = 256 * MEGABYTE;

/** All the parts of an archive together. A million rows of thirty columns take about 1.5 GB. */
export const MAX_UNPACKED_BYTES = 3072 * MEGABYTE;

export const MAX_ARCHIVE_ENTRIES = 10_000;

/** A sheet's cells, counting the gaps to the left of each row's last value. */
export const MAX_SHEET_CELLS = 100_000_000;

export const MAX_MERGED_RANGES = 2_000_000;

/** One row of a sheet, or any other piece of XML that has to be seen whole. */
export const MAX_ELEMENT_BYTES = 16 * MEGABYTE;

/** A workbook's shared strings stay in memory while it is read. */
export const MAX_SHARED_STRINGS_BYTES = 768 * MEGABYTE;

/** Styles, relationships and the list of sheets. */
export const MAX_SMALL_PART_BYTES = 64 * MEGABYTE;

/** Formats other than xlsx and CSV are held whole in memory, so their limits are lower. */
export const MAX_LEGACY_BYTES = 192 * MEGABYTE;
export const MAX_LEGACY_CELLS = 5_000_000;
export const MAX_LEGACY_HEAP_BYTES = 1024 * MEGABYTE;

/** A broken file can send the library that reads xls round in circles. */
export function legacyTimeLimitMs(bytes: number): number {
  return 20_000 + (2000 * bytes) / MEGABYTE;
}
