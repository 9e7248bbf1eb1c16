// Who is offered what, and the notices that several fiscal screens show.

import { Button } from '@fluentui/react-components';
import type { ReactNode } from 'react';
import type { Attention } from '../api/contract.js';
import { type Company, useCompany } from '../app/company.js';
import { useNavigation } from '../app/navigation.js';
import type { Subject } from '../app/routes.js';
import { Notice } from '../parts/notice.js';
import { useText } from '../text/wording.js';
import { FISCAL } from './text.js';

export const INVOICES = 'sales-invoices';
export const SUBMIT_INVOICES = 'submit-invoices';
export const CONFIGURE = 'configure-fiscal';

const mayRun = ({ catalog }: Company, process: string): boolean =>
  catalog.processes.some(({ name }) => name === process);

export const sendsInvoices = ({ view }: Company): boolean => view.country === 'AR';
export const maySubmit = (company: Company): boolean =>
  sendsInvoices(company) && mayRun(company, SUBMIT_INVOICES);
export const maySetUp = (company: Company): boolean =>
  sendsInvoices(company) && company.view.role === 'admin';

/** Whether what is reviewed deals with the authority, and so is run more than it is saved. */
export function isOutside(subject: Subject, { catalog }: Company): boolean {
  return (
    subject.kind === 'process' &&
    catalog.processes.some(({ name, outside }) => outside && name === subject.process)
  );
}

/** Nothing if the user may not run it. */
export function ProcessButton({
  name,
  values,
}: {
  name: string;
  values?: Record<string, string>;
}): ReactNode {
  const { open } = useNavigation();
  const process = useCompany().catalog.processes.find((each) => each.name === name);
  const go = (): void =>
    open(name === SUBMIT_INVOICES ? { screen: 'submit' } : { screen: 'process', process: name, values });
  return (
    process && (
      <Button size="small" onClick={go}>
        {process.label}
      </Button>
    )
  );
}

export function AttentionNotice({ attention }: { attention: Attention }): ReactNode {
  const text = useText(FISCAL);
  const company = useCompany();
  const { open } = useNavigation();
  const { code, severity, message, process, parameters } = attention;
  const isSetUp = process === CONFIGURE || code.includes('certificate');
  const setUp = maySetUp(company) && (
    <Button size="small" onClick={() => open({ screen: 'fiscal-set-up' })}>
      {text.setUp}
    </Button>
  );
  const wayOut = isSetUp
    ? setUp
    : process && mayRun(company, process) && <ProcessButton name={process} values={parameters} />;
  return (
    <Notice intent={severity === 'blocked' ? 'error' : 'warning'} actions={wayOut}>
      {message}
    </Notice>
  );
}

export function TestNotice({ mark }: { mark: string | null }): ReactNode {
  const text = useText(FISCAL);
  return mark && <Notice intent="info">{`${mark}. ${text.testHelp}`}</Notice>;
}
