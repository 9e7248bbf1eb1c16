import { Button, Checkbox, Field, Input, mergeClasses } from '@fluentui/react-components';
import { type ReactNode, useRef, useState } from 'react';
import { useCompany } from '../app/company.js';
import { Form } from '../parts/form.js';
import { useLayout } from '../parts/layout.js';
import { Failure, Notice } from '../parts/notice.js';
import { useTask } from '../parts/use-task.js';
import { useText } from '../text/wording.js';
import { SET_UP } from './text.js';

function base64Of(file: File): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).split(',')[1] ?? '');
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(file);
  });
}

interface FilePickerProps {
  label: string;
  file: File | undefined;
  onFile(file: File | undefined): void;
}

function FilePicker({ label, file, onFile }: FilePickerProps): ReactNode {
  const text = useText(SET_UP);
  const layout = useLayout();
  const input = useRef<HTMLInputElement>(null);
  return (
    <div className={layout.tight}>
      <span>{label}</span>
      <div className={layout.line}>
        <Button size="small" aria-label={text.chooseFor(label)} onClick={() => input.current?.click()}>
          {text.choose}
        </Button>
        <span className={mergeClasses(layout.grow, layout.clipped, layout.muted)}>
          {file?.name ?? text.noFile}
        </span>
      </div>
      <input ref={input} hidden type="file" onChange={({ target }) => onFile(target.files?.[0])} />
    </div>
  );
}

export function CertificateForm({ onImported }: { onImported(): void }): ReactNode {
  const text = useText(SET_UP);
  const layout = useLayout();
  const { api } = useCompany();
  const task = useTask({ seenThrough: true });
  const [certificate, setCertificate] = useState<File>();
  const [ownKey, setOwnKey] = useState(false);
  const [key, setKey] = useState<File>();
  const [password, setPassword] = useState('');
  const [tried, setTried] = useState(false);
  const isBundle = /\.(p12|pfx)$/i.test(certificate?.name ?? '');

  function upload(): void {
    setTried(true);
    if (!certificate || task.running) return;
    task.run(async () => {
      await api.importCertificate({
        certificate: await base64Of(certificate),
        key: ownKey && !isBundle && key ? await base64Of(key) : undefined,
        password: password || undefined,
      });
      onImported();
    });
  }

  return (
    <Form onSubmit={upload}>
      <FilePicker label={text.certificate} file={certificate} onFile={setCertificate} />
      {!isBundle && <Checkbox label={text.ownKey} checked={ownKey} onChange={() => setOwnKey(!ownKey)} />}
      {ownKey && !isBundle && <FilePicker label={text.key} file={key} onFile={setKey} />}
      {(ownKey || isBundle) && (
        <Field label={text.password}>
          <Input
            className={layout.input}
            type="password"
            autoComplete="off"
            value={password}
            onChange={(_, { value }) => setPassword(value)}
          />
        </Field>
      )}
      {tried && !certificate && <Notice intent="warning">{text.chooseFirst}</Notice>}
      <Failure error={task.error} />
      <Button type="submit" className={layout.start} disabledFocusable={task.running}>
        {text.upload}
      </Button>
    </Form>
  );
}
