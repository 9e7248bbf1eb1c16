// Small XML documents as trees. Names lose their prefixes, since ARCA's vary. DTDs are refused, so no entity expands.

import { XmlCursor } from '../../files/xml/cursor.js';
import { decodeEntities } from '../../files/xml/escapes.js';
import { Refusal } from '../../values/faults.js';

const MAX_DEPTH = 32;

/** A document is broken, or lacks what it must have. */
export class Unreadable extends Error {}

export class XmlElement {
  readonly name: string;
  readonly children: XmlElement[] = [];
  content = '';

  constructor(name: string) {
    this.name = name;
  }

  child(name: string): XmlElement | undefined {
    return this.children.find((child) => child.name === name);
  }

  required(name: string): XmlElement {
    const child = this.child(name);
    if (!child) throw new Unreadable(`no ${name} in ${this.name}`);
    return child;
  }

  all(name: string): XmlElement[] {
    return this.children.filter((child) => child.name === name);
  }

  /** The rows of a container. ARCA leaves nil rows in its tables. */
  rows(container: string): XmlElement[] {
    return this.child(container)?.children.filter((row) => row.children.length > 0) ?? [];
  }

  /** An empty element and the word NULL both mean no value. */
  text(name: string): string | undefined {
    const text = this.child(name)?.content.trim();
    return text && text !== 'NULL' ? text : undefined;
  }
}

const PIECES = /<!\[CDATA\[([\s\S]*?)\]\]>|<!--[\s\S]*?-->|<\?[\s\S]*?\?>|([^<]+)/g;

function contentOf(raw: string): string {
  return raw.replace(PIECES, (_, literal?: string, text?: string) => literal ?? decodeEntities(text ?? ''));
}

function readElement(cursor: XmlCursor): XmlElement {
  if (!cursor.opens || cursor.depth > MAX_DEPTH) throw new Unreadable('broken XML');
  const element = new XmlElement(cursor.name);
  if (cursor.closes) return element;
  const start = cursor.at;
  for (cursor.next(); cursor.opens; cursor.next()) element.children.push(readElement(cursor));
  if (cursor.name !== element.name) throw new Unreadable('broken XML');
  if (element.children.length === 0)
    element.content = contentOf(cursor.bytes.toString('utf8', start, cursor.tagStart));
  return element;
}

export function parseXml(text: string): XmlElement {
  const cursor = new XmlCursor();
  cursor.bytes = Buffer.from(text);
  let root: XmlElement | undefined;
  try {
    cursor.attempt(() => {
      cursor.next();
      root = readElement(cursor);
    });
  } catch (error) {
    throw error instanceof Refusal ? new Unreadable('XML with a DTD or other declaration') : error;
  }
  if (!root) throw new Unreadable('incomplete XML');
  return root;
}

/** Elements in the order written. A list repeats its element, and `undefined` leaves it out. */
export interface Fields {
  readonly [name: string]: string | number | undefined | Fields | readonly Fields[];
}

const REFERENCES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '\r': '&#13;',
};
const NOT_IN_XML = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

/** The text as it reads after travelling: XML cannot carry most control characters. */
export function carried(text: string): string {
  return text.replace(NOT_IN_XML, ' ');
}

function writeElement(name: string, value: Fields[string]): string {
  if (value === undefined) return '';
  if (Array.isArray(value)) return value.map((each) => writeElement(name, each)).join('');
  const content =
    typeof value === 'object'
      ? toXml(value as Fields)
      : carried(String(value)).replace(/[&<>\r]/g, (character) => REFERENCES[character] ?? character);
  return `<${name}>${content}</${name}>`;
}

export function toXml(fields: Fields): string {
  return Object.entries(fields)
    .map(([name, value]) => writeElement(name, value))
    .join('');
}

/** A container of rows, left out when it has none. */
export function container<Row>(
  rowName: string,
  rows: readonly Row[] | undefined,
  write: (row: Row) => Fields,
): Fields | undefined {
  return rows?.length ? { [rowName]: rows.map(write) } : undefined;
}

export const XML_DECLARATION = '<?xml version="1.0" encoding="utf-8"?>';

export function envelope(body: string): string {
  const namespace = 'http://schemas.xmlsoap.org/soap/envelope/';
  return `${XML_DECLARATION}<soap:Envelope xmlns:soap="${namespace}"><soap:Body>${body}</soap:Body></soap:Envelope>`;
}

/** An element whose children share its namespace, as the .NET services and WSAA have it. */
export function qualified(namespace: string, name: string, fields: Fields): string {
  return `<${name} xmlns="${namespace}">${toXml(fields)}</${name}>`;
}

/** An element whose children have no namespace, as the Java services have it. */
export function unqualified(namespace: string, name: string, fields: Fields): string {
  return `<ns:${name} xmlns:ns="${namespace}">${toXml(fields)}</ns:${name}>`;
}

/** The one element in a SOAP body. */
export function bodyOf(text: string): XmlElement {
  const [content] = parseXml(text).required('Body').children;
  if (!content) throw new Unreadable('empty SOAP body');
  return content;
}
