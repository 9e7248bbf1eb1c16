// An xls has no checksum, and the library reads what is left of a truncated one without complaint.
// Its table of sectors tells how long it should be.

const HEADER_BYTES = 512;
const SECTOR_SHIFT_AT = 30;
const FIRST_OVERFLOW_SECTOR_AT = 68;
const TABLE_SECTORS_AT = 76;
/** Sector numbers from here up are markers, such as "free" or "end of chain". */
const FIRST_MARKER = 0xfffffffa;
const FREE = 0xffffffff;

function numbersIn(bytes: Buffer): number[] {
  return Array.from({ length: bytes.length >> 2 }, (_, index) => bytes.readUInt32LE(index * 4));
}

export function isCutShort(content: Buffer): boolean {
  if (content.length < HEADER_BYTES) return true;
  const sectorBytes = content.readUInt16LE(SECTOR_SHIFT_AT) === 12 ? 4096 : 512;
  const sectors = Math.ceil(content.length / sectorBytes) - 1;
  const sector = (number: number): number[] =>
    numbersIn(content.subarray((number + 1) * sectorBytes, (number + 2) * sectorBytes));

  const tableSectors = numbersIn(content.subarray(TABLE_SECTORS_AT, HEADER_BYTES));
  for (let next = content.readUInt32LE(FIRST_OVERFLOW_SECTOR_AT); next > 0 && next < FIRST_MARKER; ) {
    if (next >= sectors || tableSectors.length > sectors) return true;
    const more = sector(next);
    next = more.pop() ?? FREE;
    tableSectors.push(...more);
  }
  // Each entry of the table names the sector that follows another.
  const isMissing = (number: number): boolean => number >= sectors && number < FIRST_MARKER;
  return tableSectors.some(
    (number) => isMissing(number) || (number < FIRST_MARKER && sector(number).some(isMissing)),
  );
}
