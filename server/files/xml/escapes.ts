// Text in a workbook is escaped twice: as XML, and as `_x000D_` for what XML cannot carry.

const ENTITIES: Readonly<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };
const REFERENCES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
};

const LAST_CODE_POINT = 0x10ffff;

export function decodeEntities(text: string): string {
  return text.replace(
    /&(?:#x([0-9a-fA-F]+)|#(\d+)|(amp|lt|gt|quot|apos));/g,
    (whole, hex?: string, decimal?: string, name?: string) => {
      if (name) return ENTITIES[name] ?? whole;
      const code = hex ? Number.parseInt(hex, 16) : Number(decimal);
      return code <= LAST_CODE_POINT ? String.fromCodePoint(code) : whole;
    },
  );
}

export function decodeCellEscapes(text: string): string {
  if (!text.includes('_x')) return text;
  return text.replace(/_x([0-9a-fA-F]{4})_/g, (_, hex: string) =>
    String.fromCharCode(Number.parseInt(hex, 16)),
  );
}

// An underscore is escaped where a reader could take it to start an escape. LibreOffice takes
// fewer than four digits too, and the closing underscore may come from escaping the next character.
const UNSAFE = /[&<>"\p{Cs}\ufffe\uffff]|[^\t\n -\u{10ffff}]|_(?=x[0-9a-fA-F]{1,4}(?:_|[^ -~]))/gu;

function cellEscape(character: string): string {
  return `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`;
}

export function escapeText(text: string): string {
  return text.replace(UNSAFE, (character) => REFERENCES[character] ?? cellEscape(character));
}

/** XML would turn a tab or a line break in an attribute into a space. */
export function escapeAttribute(text: string): string {
  return escapeText(text).replace(/[\t\n]/g, cellEscape);
}
