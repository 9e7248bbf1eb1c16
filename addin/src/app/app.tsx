import { FluentProvider, makeStyles } from '@fluentui/react-components';
import { CloudOffRegular } from '@fluentui/react-icons';
import { type ReactNode, useEffect, useLayoutEffect, useMemo, useState, useSyncExternalStore } from 'react';
import { Formats } from '../text/formats.js';
import { FormatsContext, useText } from '../text/wording.js';
import { Access } from './access.js';
import { Banner } from './banner.js';
import { CompanyProvider } from './company.js';
import { CompanyChooser } from './company-chooser.js';
import { CrashGuard } from './crash-guard.js';
import { PreferencesContext, type Surroundings, useStoredPreferences } from './preferences.js';
import { SignIn, SignInAgain } from './sign-in.js';
import { slot } from './storage.js';
import { ACCESS } from './text.js';
import { DARK, LIGHT } from './theme.js';
import './page.css';

const RECONNECT_MS = 5000;

const useStyles = makeStyles({
  page: { position: 'fixed', inset: 0, display: 'flex', flexDirection: 'column', backgroundColor: 'inherit' },
});

interface AppProps {
  surroundings: Surroundings;
  /** What is shown once a company is open: the pane's frame or the browser's. */
  children(access: Access): ReactNode;
  /** What must run whether or not anyone is signed in. */
  always?(access: Access, company: string | undefined): ReactNode;
}

export function App({ surroundings, children, always }: AppProps): ReactNode {
  const styles = useStyles();
  const preferences = useStoredPreferences(surroundings);
  const { language, dark } = preferences;
  const [access] = useState(() => new Access(slot('sessionStorage', surroundings.partitionKey, 'session')));
  const { session, expired, reachable } = useSyncExternalStore(access.subscribe, access.state);
  const companies = session?.companies ?? [];
  const company = companies.find(({ code }) => companies.length === 1 || code === session?.company);
  const formats = useMemo(
    () => new Formats(language, company?.country, company?.timeZone),
    [language, company?.country, company?.timeZone],
  );

  useLayoutEffect(() => {
    access.language = language;
    document.documentElement.lang = language;
    document.documentElement.style.colorScheme = dark ? 'dark' : 'light';
  }, [access, language, dark]);

  useEffect(() => void access.check(), [access]);

  function content(): ReactNode {
    if (!session) return <SignIn access={access} />;
    if (!company) return <CompanyChooser access={access} companies={companies} />;
    return (
      <CompanyProvider key={company.code} access={access} view={company} companies={companies}>
        {children(access)}
      </CompanyProvider>
    );
  }

  return (
    <FluentProvider theme={dark ? DARK : LIGHT}>
      <PreferencesContext value={preferences}>
        <FormatsContext value={formats}>
          <div className={styles.page}>
            <OfflineBanner access={access} offline={session !== undefined && !reachable} />
            <CrashGuard>{content()}</CrashGuard>
          </div>
          {always?.(access, company?.code)}
          {session && expired && <SignInAgain access={access} login={session.login} />}
        </FormatsContext>
      </PreferencesContext>
    </FluentProvider>
  );
}

function OfflineBanner({ access, offline }: { access: Access; offline: boolean }): ReactNode {
  const text = useText(ACCESS);
  useEffect(() => {
    if (!offline) return undefined;
    const check = (): void => void access.check();
    const timer = setInterval(check, RECONNECT_MS);
    addEventListener('online', check);
    return () => {
      clearInterval(timer);
      removeEventListener('online', check);
    };
  }, [access, offline]);
  return (
    <Banner shown={offline} icon={<CloudOffRegular />}>
      {text.offline}
    </Banner>
  );
}
