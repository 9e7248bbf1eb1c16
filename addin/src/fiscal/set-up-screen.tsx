import { Button, makeStyles, mergeClasses, tokens } from '@fluentui/react-components';
import { ArrowDownloadRegular, CheckmarkCircleFilled } from '@fluentui/react-icons';
import type { ReactNode } from 'react';
import type { CertificateView } from '../api/contract.js';
import { useCompany } from '../app/company.js';
import { useLayout } from '../parts/layout.js';
import { Notice } from '../parts/notice.js';
import { Screen } from '../parts/screen.js';
import { Loaded, TaskStatus } from '../parts/states.js';
import { useDownload } from '../parts/use-download.js';
import { useLoad } from '../parts/use-load.js';
import { useFormats, useText } from '../text/wording.js';
import { CertificateForm } from './certificate-form.js';
import { CONFIGURE, ProcessButton } from './offers.js';
import { FISCAL, SET_UP } from './text.js';

const useStyles = makeStyles({
  step: { gap: '8px', maxWidth: '560px' },
  done: { fontSize: '18px', color: tokens.colorPaletteGreenForeground1 },
  subject: { overflowWrap: 'anywhere' },
});

function Step({ title, done, children }: { title: string; done: boolean; children: ReactNode }): ReactNode {
  const text = useText(SET_UP);
  const layout = useLayout();
  const styles = useStyles();
  return (
    <section aria-label={title} className={mergeClasses(layout.stack, layout.card, styles.step)}>
      <div className={layout.line}>
        <h2 className={mergeClasses(layout.heading, layout.grow)}>{title}</h2>
        {done && <CheckmarkCircleFilled className={styles.done} aria-label={text.done} />}
      </div>
      {children}
    </section>
  );
}

/** For an administrator: from no certificate to a company that sends. */
export function SetUpScreen(): ReactNode {
  const text = useText(SET_UP);
  const fiscal = useText(FISCAL);
  const formats = useFormats();
  const layout = useLayout();
  const { api, revision } = useCompany();
  const download = useDownload();
  const load = useLoad([formats.language, revision], async (signal) => ({
    ...(await api.certificates(signal)),
    environment: (await api.fiscalStatus(signal)).environment,
  }));

  const request = (): void =>
    download.save(async () => {
      const { alias, request: pem } = await api.requestCertificate();
      load.reload();
      return { name: `${alias}.csr`, content: new Blob([pem], { type: 'application/pkcs10' }) };
    });

  return (
    <Screen title={fiscal.setUp} subtitle={text.help}>
      <Loaded load={load}>
        {({ certificates, requests, environment }) => (
          <>
            <Step title={text.request} done={requests.length + certificates.length > 0}>
              <p className={layout.muted}>{text.requestHelp}</p>
              <Button
                className={layout.start}
                icon={<ArrowDownloadRegular />}
                disabledFocusable={download.running}
                onClick={request}
              >
                {text.download}
              </Button>
              <TaskStatus task={download} />
              {requests.length > 0 && (
                <Notice intent="info">
                  {requests
                    .map(({ alias, requestedAt }) => text.requested(alias, formats.day(requestedAt)))
                    .join(' ')}{' '}
                  {text.atArca}
                </Notice>
              )}
            </Step>
            <Step title={text.import} done={certificates.length > 0}>
              {certificates.length > 0 && (
                <ul className={layout.ruled} aria-label={text.certificates}>
                  {certificates.map((certificate) => (
                    <CertificateItem key={certificate.environment} certificate={certificate} />
                  ))}
                </ul>
              )}
              <CertificateForm
                key={certificates.map(({ importedAt }) => importedAt).join()}
                onImported={load.reload}
              />
            </Step>
            <Step title={text.configure} done={environment !== null}>
              <p className={layout.muted}>
                {environment ? text.configured(fiscal.environments[environment]) : text.configureHelp}
              </p>
              <div>
                <ProcessButton name={CONFIGURE} />
              </div>
            </Step>
            <Step title={text.test} done={false}>
              <p className={layout.muted}>{text.testHelp}</p>
              <div>
                <ProcessButton name="refresh-arca-codes" />
              </div>
            </Step>
          </>
        )}
      </Loaded>
    </Screen>
  );
}

function CertificateItem({ certificate }: { certificate: CertificateView }): ReactNode {
  const text = useText(SET_UP);
  const { environments } = useText(FISCAL);
  const formats = useFormats();
  const layout = useLayout();
  const styles = useStyles();
  const { environment, validTo, subject, warnings } = certificate;
  return (
    <li className={layout.tight}>
      <span className={layout.strong}>
        {environment === 'any' ? text.anyEnvironment : environments[environment]}
      </span>
      <p
        className={mergeClasses(layout.muted, styles.subject)}
      >{`${text.validTo(formats.day(validTo))} · ${subject}`}</p>
      {warnings.map(({ code, message }) => (
        <Notice key={code} intent="warning">
          {message}
        </Notice>
      ))}
    </li>
  );
}
