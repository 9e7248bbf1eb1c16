// Small edits to the text of an opening tag.

function attributePattern(name: string): RegExp {
  return new RegExp(`\\s${name}\\s*=\\s*(?:"([^"]*)"|'([^']*)')`);
}

/** `element` may be a whole element: only its opening tag is looked at. */
export function attributeOf(element: string, name: string): string | undefined {
  const [, double, single] = attributePattern(name).exec(element.slice(0, element.indexOf('>'))) ?? [];
  return double ?? single;
}

/** Sets attributes of the opening tag. Null removes one. Values are written as they are given. */
export function withAttributes(
  element: string,
  values: Readonly<Record<string, string | number | null>>,
): string {
  const end = element.search(/\/?>/);
  let tag = element.slice(0, end);
  for (const [name, value] of Object.entries(values)) {
    tag = tag.replace(attributePattern(name), '') + (value === null ? '' : ` ${name}="${value}"`);
  }
  return tag + element.slice(end);
}

/** Matches whole elements of a name, under any prefix, that do not nest. */
export function elementPattern(name: string): RegExp {
  return new RegExp(`<((?:[\\w.-]+:)?)${name}(?:\\s[^<>]*?)?(?:/>|>.*?(?:</\\1${name}\\s*>|$))`, 'gs');
}
