import { spokenDate } from '../../values/dates.js';
import { type Problem, problem } from '../../values/faults.js';
import { say, type Text } from '../../values/language.js';
import type { CertificateFacts } from './facts.js';

const MS_A_DAY = 86_400_000;
const DAYS_OF_NOTICE = 30;

export const SLOT_NAMES = {
  homologation: say('homologación', 'homologation'),
  production: say('producción', 'production'),
  practice: say('práctica', 'practice'),
  any: say('cualquier entorno', 'any environment'),
};

const RENEW = say(
  'Pida otro con «planilla certificate request» e impórtelo.',
  'Ask for another with "planilla certificate request", and import it.',
);

const dayOf = (instant: string): Text => spokenDate(instant.slice(0, 10));

export function noCertificate(environment: keyof typeof SLOT_NAMES): Problem {
  const name = SLOT_NAMES[environment];
  return problem(
    'no-certificate',
    `La empresa no tiene certificado para ${name.es}. Pídalo con «planilla certificate request» y cárguelo con «planilla certificate import».`,
    `The company has no certificate for ${name.en}. Ask for one with "planilla certificate request", and load it with "planilla certificate import".`,
  );
}

export function outOfDate({ validFrom, validTo }: CertificateFacts, now: Date): Problem | undefined {
  const [from, to] = [dayOf(validFrom), dayOf(validTo)];
  if (new Date(validTo) < now)
    return problem(
      'certificate-expired',
      `El certificado venció el ${to.es}. ${RENEW.es}`,
      `The certificate expired on ${to.en}. ${RENEW.en}`,
    );
  if (new Date(validFrom) <= now) return undefined;
  return problem(
    'certificate-not-yet-valid',
    `El certificado recién vale desde el ${from.es}. Espere hasta entonces, o revise la hora del servidor.`,
    `The certificate is only valid from ${from.en}. Wait until then, or check the server's clock.`,
  );
}

export function expiringSoon({ validTo }: CertificateFacts, now: Date): Problem | undefined {
  if (Date.parse(validTo) - now.getTime() > DAYS_OF_NOTICE * MS_A_DAY) return undefined;
  const day = dayOf(validTo);
  return problem(
    'certificate-expiring',
    `El certificado vence el ${day.es}, y desde entonces no se podrá facturar. ${RENEW.es}`,
    `The certificate expires on ${day.en}, and no invoice can be authorised after that. ${RENEW.en}`,
  );
}

export function otherHolder({ taxId }: CertificateFacts, companyTaxId: string): Problem | undefined {
  if (taxId === companyTaxId) return undefined;
  if (taxId === null)
    return problem(
      'certificate-without-tax-id',
      'El certificado no nombra ninguna CUIT ni RUC. Verifique que sea el de facturación electrónica.',
      'The certificate names no CUIT or RUC. Check that it is the one for electronic invoicing.',
    );
  return problem(
    'certificate-of-another',
    `El certificado es de ${taxId}, y la empresa es ${companyTaxId}. Solo sirve si la empresa le delegó la facturación electrónica.`,
    `The certificate belongs to ${taxId}, and the company is ${companyTaxId}. It works only if the company has delegated electronic invoicing to its holder.`,
  );
}

export function otherEnvironment(issuedFor: 'homologation' | 'production'): Problem {
  const name = SLOT_NAMES[issuedFor];
  return problem(
    'certificate-of-other-environment',
    `ARCA emitió este certificado para ${name.es}, y no lo acepta en el otro entorno. Impórtelo sin indicar el entorno.`,
    `ARCA issued this certificate for ${name.en}, and does not accept it in the other environment. Import it without naming an environment.`,
  );
}

export function outranked(environment: 'homologation' | 'production'): Problem {
  const name = SLOT_NAMES[environment];
  return problem(
    'certificate-outranked',
    `En ${name.es} se sigue usando el certificado propio de ese entorno. Para reemplazarlo, importe este indicando el entorno.`,
    `In ${name.en}, that environment's own certificate stays in use. To replace it, import this one naming the environment.`,
  );
}

export const DAMAGED_KEY = problem(
  'certificate-key-damaged',
  'La clave privada guardada está dañada o es de otra empresa. Vuelva a importar el certificado con su clave.',
  "The stored private key is damaged, or is another company's. Import the certificate again with its key.",
);

export const NOT_A_CERTIFICATE = problem(
  'not-a-certificate',
  'El archivo no es un certificado. Use el .crt, .pem o .p12 que le entregaron.',
  'The file is not a certificate. Use the .crt, .pem or .p12 that you were given.',
);

export const IS_A_REQUEST = problem(
  'not-a-certificate',
  'El archivo es el pedido (CSR), no el certificado. Súbalo a ARCA e importe el certificado que le entregue.',
  'The file is the request (CSR), not the certificate. Upload it to ARCA, and import the certificate that you get.',
);

export const NOT_A_KEY = problem(
  'not-a-key',
  'El archivo de la clave no es una clave privada. Use el .key con el que se hizo el pedido del certificado.',
  "The key's file is not a private key. Use the .key with which the certificate was requested.",
);

export const PASSWORD_NEEDED = problem(
  'certificate-password-needed',
  'El archivo está protegido. Indique su contraseña.',
  'The file is protected. Give its password.',
);

export const WRONG_PASSWORD = problem(
  'certificate-password-wrong',
  'La contraseña no abre el archivo. Revísela: distingue mayúsculas de minúsculas.',
  'The password does not open the file. Check it: capitals matter.',
);

export const KEY_MISMATCH = problem(
  'certificate-key-mismatch',
  'La clave privada no corresponde a este certificado. Use la clave con la que se hizo su pedido.',
  'The private key does not belong to this certificate. Use the key with which it was requested.',
);

export const KEY_NEEDED = problem(
  'certificate-key-needed',
  'Este certificado no responde a ningún pedido hecho en esta empresa. Importe también su clave privada, o un .p12.',
  'This certificate answers no request made in this company. Import its private key too, or a .p12.',
);

export const WEAK_KEY = problem(
  'certificate-key-weak',
  `La clave debe ser RSA, de 2048 bits o más. ${RENEW.es}`,
  `The key must be RSA, of 2048 bits or more. ${RENEW.en}`,
);

export const FILE_TOO_LARGE = problem(
  'not-a-certificate',
  'El archivo es demasiado grande para ser un certificado o una clave. Revise cuál eligió.',
  'The file is too large to be a certificate or a key. Check which one you chose.',
);

export const BAD_ALIAS = problem(
  'certificate-alias',
  'El alias lleva solo letras sin tilde y números, hasta 50.',
  'The alias takes only unaccented letters and digits, up to 50.',
);

export const ONLY_ARGENTINA = problem(
  'certificate-request-country',
  'El pedido de certificado es solo para ARCA. Importe el certificado que le entregó su proveedor.',
  'A certificate request is only for ARCA. Import the certificate that your provider gave you.',
);
