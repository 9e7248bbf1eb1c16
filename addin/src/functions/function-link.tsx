import { useEffect, useEffectEvent, useSyncExternalStore } from 'react';
import { CompanyApi } from '../api/company-api.js';
import { ApiError, Offline } from '../api/connection.js';
import type { Access } from '../app/access.js';
import { useFailureText } from '../parts/notice.js';
import { useFormats, useText } from '../text/wording.js';
import type { FunctionSender, Workbook } from '../workbook/workbook.js';
import { FUNCTIONS } from './text.js';

interface FunctionLinkProps {
  access: Access;
  workbook: Workbook;
  /** The code of the company being worked on, if any. */
  company: string | undefined;
}

/** Lets the worksheet functions ask the server as the signed-in user. It shows nothing. */
export function FunctionLink({ access, workbook, company }: FunctionLinkProps): null {
  const text = useText(FUNCTIONS);
  const { language } = useFormats();
  const describe = useFailureText();
  const { session, reachable } = useSyncExternalStore(access.subscribe, access.state);

  const send: FunctionSender['send'] = async (batch, code, signal) => {
    try {
      return await new CompanyApi(access.connection, code).callFunctions(batch, signal);
    } catch (error) {
      // The cells do not wait for the password, but the pane must ask for it.
      if (error instanceof ApiError && error.status === 401) void access.check();
      throw error;
    }
  };

  function failed(error: unknown, code: string): string {
    const timedOut = error instanceof DOMException && error.name === 'TimeoutError';
    if (error instanceof Offline || timedOut) return text.offline;
    if (error instanceof ApiError && error.status === 401) return text.expired;
    const isTheirs = access.state().session?.companies.some((each) => each.code === code);
    return error instanceof ApiError && !isTheirs ? text.otherCompany(code) : describe(error);
  }

  const serve = useEffectEvent(() =>
    workbook.serveFunctions({
      sender: company === undefined ? null : { company, send },
      wording: { signedOut: session ? text.noCompany : text.signedOut, failed },
    }),
  );
  // A new login or the network's return is when unanswered cells ask again.
  useEffect(() => serve(), [company, language, session?.token, reachable]);
  return null;
}
