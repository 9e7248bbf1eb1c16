// What installing the add-in for the current user takes on each platform, as data.

import { posix } from 'node:path';
import { say, type Text } from '../values/language.js';

export type Command = readonly [program: string, ...values: string[]];

export interface Step {
  readonly title: Text;
  /** None for a step that only a person can take. */
  readonly commands: readonly Command[];
}

export interface Installation {
  readonly platform: string;
  readonly home: string;
  /** Null if there is none to trust. */
  readonly certFile: string | null;
  readonly manifestFile: string;
  /** Where the manifest says that the server is. */
  readonly origin: string;
}

const DEVELOPER_KEY = String.raw`HKCU\Software\Microsoft\Office\16.0\WEF\Developer`;

const TRUST = say('Confiar en el certificado de localhost.', 'Trust the certificate for localhost.');
const REGISTER = say('Registrar el complemento en Excel.', 'Register the add-in with Excel.');

const byHand = (es: string, en: string): Step => ({ title: say(es, en), commands: [] });

const SERVE = byHand(
  'Iniciar el servidor con «planilla serve», o reiniciarlo si ya estaba en marcha.',
  'Start the server with "planilla serve", or restart it if it was running.',
);
const OPEN_EXCEL = byHand(
  'Cerrar Excel, volver a abrirlo y elegir Planilla en Inicio > Complementos.',
  'Close Excel, open it again and choose Planilla under Home > Add-ins.',
);

export function stepsFor(installation: Installation): Step[] {
  const { platform, home, certFile, manifestFile } = installation;
  const trust = (...command: Command): Step[] =>
    certFile ? [{ title: TRUST, commands: [[...command, certFile]] }] : [];
  if (platform === 'win32') {
    const register: Command = [
      'reg',
      'add',
      DEVELOPER_KEY,
      '/v',
      'Planilla',
      '/t',
      'REG_SZ',
      '/d',
      manifestFile,
      '/f',
    ];
    return [
      ...trust('certutil', '-user', '-addstore', 'Root'),
      { title: REGISTER, commands: [register] },
      SERVE,
      OPEN_EXCEL,
    ];
  }
  if (platform === 'darwin') {
    const keychain = posix.join(home, 'Library/Keychains/login.keychain-db');
    const wef = posix.join(home, 'Library/Containers/com.microsoft.Excel/Data/Documents/wef');
    const commands: Command[] = [
      ['mkdir', '-p', wef],
      ['cp', manifestFile, posix.join(wef, 'planilla.xml')],
    ];
    return [
      ...trust('security', 'add-trusted-cert', '-p', 'basic', '-p', 'ssl', '-k', keychain),
      { title: REGISTER, commands },
      SERVE,
      OPEN_EXCEL,
    ];
  }
  return webSteps(installation);
}

function webSteps({ origin, manifestFile }: Installation): Step[] {
  return [
    SERVE,
    byHand(
      `Abrir ${origin} en el navegador y aceptar el certificado.`,
      `Open ${origin} in the browser and accept the certificate.`,
    ),
    byHand(
      'Abrir un libro en Excel para la web e ir a Inicio > Complementos > Más complementos > Mis complementos > Cargar mi complemento.',
      'Open a workbook in Excel on the web and go to Home > Add-ins > More Add-ins > My Add-ins > Upload My Add-in.',
    ),
    byHand(`Elegir el archivo ${manifestFile}`, `Choose the file ${manifestFile}`),
  ];
}

/** As it would be typed in that platform's terminal. */
export function typed(command: Command, platform: string): string {
  const quote = (part: string): string =>
    platform === 'win32' ? `"${part}"` : `'${part.replaceAll("'", "'\\''")}'`;
  const plain = platform === 'win32' ? /^[\w./:\\-]+$/ : /^[\w./:-]+$/;
  return command.map((part) => (plain.test(part) ? part : quote(part))).join(' ');
}
