import { startServer } from '../../http/server.js';
import { locationFromEnvironment } from '../../service/installation.js';
import { prepareSample } from '../../service/sample-company.js';
import { listCompanies } from '../../store/companies.js';
import { say } from '../../values/language.js';
import { DONE, type Invocation } from '../command.js';
import { withStore } from '../operator.js';
import { aligned, print, printJson } from '../terminal.js';
import { numberOption } from '../usage.js';

export function serve(invocation: Invocation): Promise<number> {
  const { language } = invocation;
  const port = numberOption(invocation, 'port', 3000, 65_535);
  const words = (es: string, en: string): string => say(es, en)[language];
  return withStore(invocation, async ({ store }) => {
    const location = locationFromEnvironment();
    // Listening comes first: a second start must not change the password of one that is running.
    const server = await startServer(
      store,
      location,
      invocation.value('host') ?? '127.0.0.1',
      port,
      async () => (invocation.has('demo') ? prepareSample(store, language) : undefined),
    );
    const { url, prepared: sample } = server;
    const stopped = new Promise((resolve) => process.once('SIGINT', resolve).once('SIGTERM', resolve));
    if (invocation.json) printJson({ url, ...sample });
    else {
      const empty = (await store.read(listCompanies)).length === 0;
      const facts = [
        ...(sample
          ? [
              [words('Usuario:', 'User:'), sample.login],
              [words('Contraseña:', 'Password:'), sample.password],
            ]
          : []),
        [words('Datos:', 'Data:'), location.databaseUrl ? 'PostgreSQL' : location.dataFolder],
      ];
      print([
        words(`Planilla está en ${url}`, `Planilla is at ${url}`),
        ...aligned(facts, '  '),
        ...(sample
          ? [
              words(
                'La contraseña cambia en cada inicio y solo sirve desde esta máquina.',
                'The password changes at each start and works only from this machine.',
              ),
            ]
          : []),
        ...(empty
          ? [
              words(
                'Todavía no hay empresas: use «planilla init», o --demo.',
                'There are no companies yet: use "planilla init", or --demo.',
              ),
            ]
          : []),
        words('Para detenerlo: Ctrl+C.', 'To stop it: Ctrl+C.'),
      ]);
    }
    await stopped;
    await server.close();
    return DONE;
  });
}
