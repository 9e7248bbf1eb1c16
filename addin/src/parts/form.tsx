import type { ReactNode } from 'react';
import { useLayout } from './layout.js';

interface FormProps {
  /** For a submit button that lies outside it. */
  id?: string;
  onSubmit(): void;
  children: ReactNode;
}

/** Enter in any input submits it. The server, not the browser, says what is missing. */
export function Form({ id, onSubmit, children }: FormProps): ReactNode {
  return (
    <form
      id={id}
      noValidate
      className={useLayout().stack}
      onSubmit={(event) => {
        event.preventDefault();
        onSubmit();
      }}
    >
      {children}
    </form>
  );
}
