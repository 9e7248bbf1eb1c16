import {
  Button,
  Checkbox,
  Field,
  Input,
  makeStyles,
  mergeClasses,
  Textarea,
} from '@fluentui/react-components';
import { CopyRegular } from '@fluentui/react-icons';
import { type ReactNode, useRef, useState } from 'react';
import type { IssuedFeedToken } from '../api/contract.js';
import { useCompany } from '../app/company.js';
import { Form } from '../parts/form.js';
import { useLayout } from '../parts/layout.js';
import { Failure } from '../parts/notice.js';
import { Screen } from '../parts/screen.js';
import { Section } from '../parts/section.js';
import { Loaded } from '../parts/states.js';
import { useLoad } from '../parts/use-load.js';
import { useTask } from '../parts/use-task.js';
import { useFormats, useText } from '../text/wording.js';
import { FEED } from './text.js';

const useStyles = makeStyles({
  steps: { margin: 0, paddingLeft: '20px' },
  step: { marginBottom: '4px' },
  measured: { maxWidth: '640px' },
  box: { margin: '-8px 0 -4px -8px' },
  copyable: { alignItems: 'flex-start', gap: '4px' },
});

/** The OData feed's address, how to connect to it, and the user's tokens for it. */
export function FeedScreen(): ReactNode {
  const text = useText(FEED);
  const layout = useLayout();
  const styles = useStyles();
  const { api, view, companies } = useCompany();
  const [ofAll, setOfAll] = useState(false);
  return (
    <Screen title={text.title} subtitle={text.help}>
      <div className={mergeClasses(layout.stack, styles.measured)}>
        <Copyable label={text.address} value={api.feedAddress(ofAll)} />
        {companies.length > 1 && (
          <Checkbox
            className={styles.box}
            label={text.ofAll}
            checked={ofAll}
            onChange={() => setOfAll(!ofAll)}
          />
        )}
        <Section title={text.howTo}>
          <ol className={styles.steps}>
            {text.steps.map((step) => (
              <li key={step} className={styles.step}>
                {step}
              </li>
            ))}
          </ol>
        </Section>
        <Tokens company={ofAll ? undefined : view.code} />
      </div>
    </Screen>
  );
}

/** A new token is limited to `company`, if there is one. */
function Tokens({ company }: { company: string | undefined }): ReactNode {
  const text = useText(FEED);
  const formats = useFormats();
  const layout = useLayout();
  const { api } = useCompany();
  const tokens = useLoad([], (signal) => api.feedTokens(signal));
  const task = useTask();
  const [name, setName] = useState('');
  const [unnamed, setUnnamed] = useState(false);
  const [issued, setIssued] = useState<IssuedFeedToken>();

  function create(): void {
    setUnnamed(name.trim() === '');
    if (name.trim() === '' || task.running) return;
    task.run(async () => {
      setIssued(await api.issueFeedToken(name.trim(), company));
      setName('');
      tokens.reload();
    });
  }

  function revoke(id: string): void {
    task.run(async () => {
      await api.revokeFeedToken(id);
      setIssued((now) => (now?.id === id ? undefined : now));
      tokens.reload();
    });
  }

  return (
    <Section title={text.tokens}>
      <p className={layout.muted}>{text.tokensHelp}</p>
      <Form onSubmit={create}>
        <Field label={text.name} validationMessage={unnamed ? text.nameNeeded : undefined}>
          <Input
            className={layout.input}
            autoComplete="off"
            maxLength={100}
            placeholder={text.nameExample}
            value={name}
            onChange={(_, { value }) => setName(value)}
          />
        </Field>
        <Button type="submit" appearance="primary" className={layout.start} disabledFocusable={task.running}>
          {text.create}
        </Button>
      </Form>
      <Failure error={task.error} />
      {issued && (
        <Copyable key={issued.id} label={text.token} value={issued.token} hint={text.shownOnce} isNew />
      )}
      <Loaded load={tokens}>
        {(items) =>
          items.length > 0 && (
            <ul className={layout.ruled} aria-label={text.tokens}>
              {items.map((token) => (
                <li key={token.id} className={layout.line}>
                  <div className={layout.grow}>
                    {token.name}
                    <p className={layout.muted}>
                      {token.company ?? text.allCompanies} · {formats.instant(token.createdAt)}
                    </p>
                  </div>
                  <Button
                    size="small"
                    aria-label={text.revokeNamed(token.name)}
                    disabledFocusable={task.running}
                    onClick={() => revoke(token.id)}
                  >
                    {text.revoke}
                  </Button>
                </li>
              ))}
            </ul>
          )
        }
      </Loaded>
    </Section>
  );
}

interface CopyableProps {
  label: string;
  value: string;
  hint?: string;
  /** It has just appeared, and takes the focus. */
  isNew?: boolean;
}

function Copyable({ label, value, hint, isNew }: CopyableProps): ReactNode {
  const text = useText(FEED);
  const layout = useLayout();
  const styles = useStyles();
  const box = useRef<HTMLTextAreaElement>(null);
  const [said, setSaid] = useState<{ of: string; outcome: 'copied' | 'copyByHand' }>();

  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(value);
      setSaid({ of: value, outcome: 'copied' });
    } catch {
      // Excel on the web keeps the clipboard from a pane, as a browser does from a page without HTTPS.
      box.current?.focus();
      box.current?.select();
      setSaid({ of: value, outcome: 'copyByHand' });
    }
  }

  return (
    <div className={layout.tight}>
      <Field label={label} hint={hint}>
        <div className={mergeClasses(layout.line, styles.copyable)}>
          <Textarea ref={box} className={layout.grow} readOnly rows={2} autoFocus={isNew} value={value} />
          <Button
            icon={<CopyRegular />}
            aria-label={text.copy(label)}
            title={text.copy(label)}
            onClick={copy}
          />
        </div>
      </Field>
      <p role="status" className={layout.muted}>
        {said?.of === value && text[said.outcome]}
      </p>
    </div>
  );
}
