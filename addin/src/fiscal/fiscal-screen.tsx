import {
  Badge,
  Button,
  makeStyles,
  mergeClasses,
  tokens,
  typographyStyles,
} from '@fluentui/react-components';
import { ArrowSyncRegular, ReceiptRegular } from '@fluentui/react-icons';
import { type ReactNode, useEffect, useEffectEvent } from 'react';
import type { FiscalSeriesView, FiscalStatus } from '../api/contract.js';
import { useCompany } from '../app/company.js';
import { useNavigation } from '../app/navigation.js';
import { Actions } from '../parts/actions.js';
import { useLayout } from '../parts/layout.js';
import { Screen } from '../parts/screen.js';
import { Section } from '../parts/section.js';
import { Empty, Loaded } from '../parts/states.js';
import { useLoad } from '../parts/use-load.js';
import { useFormats, useText } from '../text/wording.js';
import { DocumentList } from './document-list.js';
import { AttentionNotice, maySetUp, maySubmit, TestNotice } from './offers.js';
import { FISCAL } from './text.js';

const POLL_MS = 4000;

const STATE_COLOURS = { idle: 'success', sending: 'brand', retrying: 'warning', stopped: 'danger' } as const;

const useStyles = makeStyles({
  counts: { display: 'grid', gridTemplateColumns: 'repeat(3, minmax(0, 160px))', gap: '8px' },
  count: { gap: 0, padding: '8px' },
  figure: typographyStyles.title3,
  alarming: { color: tokens.colorPaletteRedForeground1 },
  badge: { flexShrink: 0 },
});

const isUnderWay = ({ unknown, requested, series }: FiscalStatus): boolean =>
  unknown + requested > 0 || series.some(({ state }) => state === 'sending');

/** What is waiting, what needs a person, and what to do. */
export function FiscalScreen(): ReactNode {
  const text = useText(FISCAL);
  const { language } = useFormats();
  const company = useCompany();
  const { open, covered } = useNavigation();
  const load = useLoad([language, company.revision, covered], (signal) => company.api.fiscalStatus(signal));
  const status = load.value;

  const poll = useEffectEvent(() => load.loading || load.reload());
  const watching = !covered && status !== undefined && (isUnderWay(status) || status.sending === 'automatic');
  useEffect(() => {
    const timer = watching ? setInterval(poll, POLL_MS) : undefined;
    return () => clearInterval(timer);
  }, [watching]);

  const subtitle = status?.authority && [
    status.authority,
    status.environment ? text.environments[status.environment] : text.unconfigured,
    ...(status.sending === 'automatic' ? [text.automatic] : []),
  ];
  const hasWork = status?.environment && status.pending + status.unknown + status.unreported > 0;
  const footer = hasWork && maySubmit(company) && (
    <Actions>
      <Button
        appearance="primary"
        icon={status.pending > 0 ? undefined : <ArrowSyncRegular />}
        onClick={() => open({ screen: 'submit' })}
      >
        {status.pending > 0 ? text.submitAll(status.pending) : text.askNow}
      </Button>
    </Actions>
  );
  return (
    <Screen title={text.title} subtitle={subtitle ? subtitle.join(' · ') : undefined} footer={footer}>
      <Loaded load={load}>
        {(loaded) =>
          loaded.authority ? (
            <Standing status={loaded} />
          ) : (
            <Empty icon={<ReceiptRegular />} title={text.noAuthority}>
              {text.noAuthorityHelp}
            </Empty>
          )
        }
      </Loaded>
    </Screen>
  );
}

function Standing({ status }: { status: FiscalStatus }): ReactNode {
  const text = useText(FISCAL);
  const formats = useFormats();
  const layout = useLayout();
  const styles = useStyles();
  const company = useCompany();
  const { open } = useNavigation();
  const { attention, rejections, series, certificate } = status;
  const expiry = certificate && text.expires(formats.day(certificate.expiresAt), certificate.daysLeft);
  return (
    <>
      <TestNotice mark={status.mark} />
      <ul className={mergeClasses(layout.list, styles.counts)} aria-label={text.counts}>
        {(['pending', 'unknown', 'rejected'] as const).map((name) => (
          <li key={name} className={mergeClasses(layout.tight, layout.card, styles.count)}>
            <span
              className={mergeClasses(
                styles.figure,
                name !== 'pending' && status[name] > 0 && styles.alarming,
              )}
            >
              {formats.number(status[name])}
            </span>
            <span className={layout.muted}>{text[name]}</span>
          </li>
        ))}
      </ul>
      {isUnderWay(status) && <p className={layout.muted}>{text.keepsTrying}</p>}
      {status.pending + status.unknown + status.rejected === 0 && (
        <p className={layout.muted}>{text.allDone}</p>
      )}
      {attention.length > 0 && (
        <Section title={text.attention}>
          {attention.map((each) => (
            <AttentionNotice key={each.message} attention={each} />
          ))}
        </Section>
      )}
      {rejections.length > 0 && (
        <Section title={text.rejections} fold="open">
          <DocumentList
            label={text.rejections}
            documents={rejections.map(({ reference, date, message }) => ({
              reference,
              fiscalStatus: 'rejected',
              aside: formats.date(date),
              details: [message],
            }))}
          />
          {status.rejected > rejections.length && (
            <p className={layout.muted}>{text.firstRejections(rejections.length)}</p>
          )}
        </Section>
      )}
      {series.length > 0 && (
        <Section title={text.series}>
          <ul className={layout.ruled} aria-label={text.series}>
            {series.map((each) => (
              <SeriesItem key={each.key} series={each} />
            ))}
          </ul>
        </Section>
      )}
      {status.environment !== 'practice' && (
        <Section title={text.certificate}>
          <span>{expiry ?? text.noCertificate}</span>
          {maySetUp(company) ? (
            <Button className={layout.start} onClick={() => open({ screen: 'fiscal-set-up' })}>
              {text.setUp}
            </Button>
          ) : (
            !certificate && <p className={layout.muted}>{text.askAdministrator}</p>
          )}
        </Section>
      )}
    </>
  );
}

function SeriesItem({ series }: { series: FiscalSeriesView }): ReactNode {
  const text = useText(FISCAL);
  const formats = useFormats();
  const layout = useLayout();
  const styles = useStyles();
  const { label, state, lastNumber, unanswered, nextAttemptAt, message } = series;
  const facts = [
    lastNumber !== null && text.lastNumber(lastNumber),
    unanswered > 0 && text.unanswered(unanswered),
    nextAttemptAt && text.nextAttempt(formats.instant(nextAttemptAt)),
  ];
  return (
    <li>
      <div className={layout.line}>
        <span className={layout.grow}>{label}</span>
        <Badge appearance="tint" color={STATE_COLOURS[state]} className={styles.badge}>
          {text.states[state]}
        </Badge>
      </div>
      <p className={layout.muted}>{facts.filter(Boolean).join(' · ')}</p>
      {state === 'retrying' && <p className={layout.muted}>{message}</p>}
    </li>
  );
}
