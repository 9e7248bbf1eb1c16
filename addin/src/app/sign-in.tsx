import {
  Button,
  Dialog,
  DialogBody,
  DialogContent,
  DialogSurface,
  DialogTitle,
  Field,
  Input,
} from '@fluentui/react-components';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { useLayout } from '../parts/layout.js';
import { Failure } from '../parts/notice.js';
import { useTask } from '../parts/use-task.js';
import { useText } from '../text/wording.js';
import type { Access } from './access.js';
import { Doorway } from './doorway.js';
import { ACCESS } from './text.js';

export function SignIn({ access }: { access: Access }): ReactNode {
  const text = useText(ACCESS);
  return (
    <Doorway access={access} title={text.signIn}>
      <span>{text.tagline}</span>
      <Credentials access={access} />
    </Doorway>
  );
}

/** Lies over the work in hand, which goes on by itself once the same user is back. */
export function SignInAgain({ access, login }: { access: Access; login: string }): ReactNode {
  const text = useText(ACCESS);
  const layout = useLayout();
  const [interrupted] = useState(document.activeElement);
  useEffect(() => () => void (interrupted instanceof HTMLElement && interrupted.focus()), [interrupted]);
  return (
    <Dialog open modalType="alert">
      <DialogSurface style={{ maxWidth: 'min(400px, 100vw - 16px)' }}>
        <DialogBody>
          <DialogTitle>{text.expired}</DialogTitle>
          <DialogContent className={layout.stack}>
            <span>{text.expiredHelp}</span>
            <Credentials access={access} knownLogin={login} />
            <Button onClick={() => access.signOut()}>{text.signOut}</Button>
          </DialogContent>
        </DialogBody>
      </DialogSurface>
    </Dialog>
  );
}

function Credentials({ access, knownLogin }: { access: Access; knownLogin?: string }): ReactNode {
  const text = useText(ACCESS);
  const layout = useLayout();
  const task = useTask();
  const passwordInput = useRef<HTMLInputElement>(null);
  const [login, setLogin] = useState(knownLogin ?? '');
  const [password, setPassword] = useState('');
  const known = knownLogin !== undefined;

  async function signIn(): Promise<void> {
    try {
      await access.signIn(login.trim(), password);
    } finally {
      passwordInput.current?.select();
    }
  }

  return (
    <form
      className={layout.stack}
      onSubmit={(event) => {
        event.preventDefault();
        if (!task.running) task.run(signIn);
      }}
    >
      <Field label={text.user}>
        <Input
          required
          autoFocus={!known}
          readOnly={known}
          tabIndex={known ? -1 : undefined}
          autoComplete="username"
          autoCapitalize="none"
          value={login}
          onChange={(_, { value }) => setLogin(value)}
        />
      </Field>
      <Field label={text.password}>
        <Input
          required
          ref={passwordInput}
          type="password"
          autoComplete="current-password"
          value={password}
          onChange={(_, { value }) => setPassword(value)}
        />
      </Field>
      <Failure error={task.error} />
      <Button type="submit" appearance="primary" disabledFocusable={task.running}>
        {text.enter}
      </Button>
    </form>
  );
}
