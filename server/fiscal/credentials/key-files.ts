// Certificates and keys as people have them: PEM however it was pasted, DER, or a .p12.

import { createPrivateKey, type KeyObject, X509Certificate } from 'node:crypto';
import forge from 'node-forge';
import { Refusal } from '../../values/faults.js';
import { fromDer, partsOf, toDer } from './cms.js';
import { FILE_TOO_LARGE, PASSWORD_NEEDED, WRONG_PASSWORD } from './problems.js';

const MAX_BYTES = 256 * 1024;
const PEM_BLOCK = /-----BEGIN ([A-Z0-9 ]+)-----([\s\S]*?)-----END \1-----/g;

export interface Contents {
  readonly certificates: X509Certificate[];
  readonly keys: KeyObject[];
  readonly hasRequest?: boolean;
}

function attempt<Result>(read: () => Result): Result[] {
  try {
    return [read()];
  } catch {
    return [];
  }
}

function locked(password: string | undefined): Refusal {
  return new Refusal(password === undefined ? PASSWORD_NEEDED : WRONG_PASSWORD);
}

/** ARCA shows a test certificate on a web page, so it arrives through Notepad or with its lines joined. */
function pemBlocks(bytes: Buffer): { label: string; pem: string; isEncrypted: boolean }[] {
  const text = bytes.toString('latin1').replaceAll('\0', '');
  return [...text.matchAll(PEM_BLOCK)].map(([whole, label = '', body = '']) => {
    const hasHeaders = body.includes('Proc-Type:');
    const lines = body.replace(/[^A-Za-z0-9+/=]/g, '').replace(/.{1,64}/g, '$&\n');
    const pem = hasHeaders ? whole : `-----BEGIN ${label}-----\n${lines}-----END ${label}-----\n`;
    return { label, pem, isEncrypted: hasHeaders || label.startsWith('ENCRYPTED') };
  });
}

function readPem(blocks: ReturnType<typeof pemBlocks>, password: string | undefined): Contents {
  const labelled = (ending: string): typeof blocks => blocks.filter(({ label }) => label.endsWith(ending));
  return {
    hasRequest: labelled('REQUEST').length > 0,
    certificates: labelled('CERTIFICATE').flatMap(({ pem }) => attempt(() => new X509Certificate(pem))),
    keys: labelled('PRIVATE KEY').flatMap(({ pem, isEncrypted }) => {
      const keys = attempt(() => createPrivateKey({ key: pem, passphrase: password ?? '' }));
      if (isEncrypted && keys.length === 0) throw locked(password);
      return keys;
    }),
  };
}

function isPkcs12(bytes: Buffer): boolean {
  return attempt(() => partsOf(fromDer(bytes))[0]?.value)[0] === '\x03';
}

function openPkcs12(bytes: Buffer, password: string | undefined): forge.pkcs12.Pkcs12Pfx {
  const [opened] = attempt(() => forge.pkcs12.pkcs12FromAsn1(fromDer(bytes), false, password ?? ''));
  if (opened) return opened;
  // Newer files take the password as UTF-8 for the contents but not for the checksum, and forge has one
  // spelling for both. So an accented one is tried without the checksum: a wrong one still decrypts nothing.
  const unchecked = fromDer(bytes);
  unchecked.value = partsOf(unchecked).slice(0, 2);
  const utf8 = forge.util.encodeUtf8(password ?? '');
  const [accented] =
    utf8 === (password ?? '') ? [] : attempt(() => forge.pkcs12.pkcs12FromAsn1(unchecked, false, utf8));
  if (!accented) throw locked(password);
  return accented;
}

function readPkcs12(bytes: Buffer, password: string | undefined): Contents {
  const { pki } = forge;
  const bags = openPkcs12(bytes, password).safeContents.flatMap(({ safeBags }) => safeBags);
  // What forge does not understand, such as an elliptic key, it leaves as it came.
  const derOf = ({ cert, key, asn1 }: forge.pkcs12.Bag): Buffer => {
    if (cert) return toDer(pki.certificateToAsn1(cert));
    return toDer(key ? pki.wrapRsaPrivateKey(pki.privateKeyToAsn1(key)) : asn1);
  };
  const contents = bags.flatMap((bag) => attempt(() => readDer(derOf(bag))));
  return {
    certificates: contents.flatMap(({ certificates }) => certificates),
    keys: contents.flatMap(({ keys }) => keys),
  };
}

function readDer(key: Buffer): Contents {
  const asKey = (type: 'pkcs8' | 'pkcs1'): KeyObject[] =>
    attempt(() => createPrivateKey({ key, format: 'der', type }));
  return {
    certificates: attempt(() => new X509Certificate(key)),
    keys: [...asKey('pkcs8'), ...asKey('pkcs1')],
  };
}

/** Goes by the contents, not by the file's name. */
export function readKeyFile(bytes: Buffer, password: string | undefined): Contents {
  if (bytes.length > MAX_BYTES) throw new Refusal(FILE_TOO_LARGE);
  const blocks = pemBlocks(bytes);
  if (blocks.length > 0) return readPem(blocks, password);
  return isPkcs12(bytes) ? readPkcs12(bytes, password) : readDer(bytes);
}
