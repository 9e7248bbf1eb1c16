// The two ways in for a file: a button, and dropping it anywhere.

import { Button, makeStyles, tokens } from '@fluentui/react-components';
import { ArrowUploadRegular } from '@fluentui/react-icons';
import { type ReactNode, useEffect, useEffectEvent, useRef, useState } from 'react';
import { Failure, Notice } from '../parts/notice.js';
import { Empty } from '../parts/states.js';
import { COMMON } from '../parts/text.js';
import { useText } from '../text/wording.js';
import { IMPORT } from './text.js';
import { snapshotOf } from './uploads.js';

const ACCEPTED = '.xlsx,.xlsm,.xls,.ods,.csv,.tsv,.txt';

const useStyles = makeStyles({
  target: {
    position: 'fixed',
    inset: '8px',
    zIndex: 10,
    display: 'grid',
    placeItems: 'center',
    border: `2px dashed ${tokens.colorBrandStroke1}`,
    borderRadius: tokens.borderRadiusXLarge,
    backgroundColor: tokens.colorNeutralBackground1,
    opacity: 0.96,
    pointerEvents: 'none',
  },
});

interface FileButtonProps {
  label: string;
  secondary?: boolean;
  disabled?: boolean;
  onFile(file: File): void;
}

export function FileButton({ label, secondary, disabled, onFile }: FileButtonProps): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  const [error, setError] = useState<unknown>();
  return (
    <>
      <Button
        appearance={secondary ? 'secondary' : 'primary'}
        icon={<ArrowUploadRegular />}
        disabledFocusable={disabled}
        onClick={() => input.current?.click()}
      >
        {label}
      </Button>
      <input
        ref={input}
        hidden
        type="file"
        accept={ACCEPTED}
        onChange={({ target }) => {
          const file = target.files?.[0];
          setError(undefined);
          if (file) snapshotOf(file).then(onFile, setError);
          // Otherwise choosing the same file again, once corrected, would not count as a change.
          target.value = '';
        }}
      />
      <Failure error={error} />
    </>
  );
}

export function DropAnywhere({ onFile }: { onFile(file: File): void }): ReactNode {
  const text = useText(IMPORT);
  const common = useText(COMMON);
  const styles = useStyles();
  const [hovering, setHovering] = useState(false);
  const [refusal, setRefusal] = useState<'several' | 'unreadable'>();

  const take = useEffectEvent(([file, another]: File[]) => {
    setRefusal(another && 'several');
    if (file && !another) snapshotOf(file).then(onFile, () => setRefusal('unreadable'));
  });

  useEffect(() => {
    const controller = new AbortController();
    const listen = (type: 'dragover' | 'dragleave' | 'drop', handle: (event: DragEvent) => void): void => {
      const listener = (event: DragEvent): void => {
        if (!event.dataTransfer?.types.includes('Files')) return;
        event.preventDefault();
        handle(event);
      };
      addEventListener(type, listener, { signal: controller.signal });
    };
    listen('dragover', () => setHovering(true));
    listen('dragleave', ({ relatedTarget }) => setHovering(relatedTarget !== null));
    listen('drop', ({ dataTransfer }) => {
      setHovering(false);
      take([...(dataTransfer?.files ?? [])]);
    });
    return () => controller.abort();
  }, []);

  const close = (
    <Button size="small" onClick={() => setRefusal(undefined)}>
      {common.close}
    </Button>
  );
  return (
    <>
      {refusal && (
        <Notice intent="error" actions={close}>
          {refusal === 'several' ? text.oneAtATime : text.notAFile}
        </Notice>
      )}
      {hovering && (
        <div className={styles.target}>
          <Empty icon={<ArrowUploadRegular />} title={text.drop} />
        </div>
      )}
    </>
  );
}
