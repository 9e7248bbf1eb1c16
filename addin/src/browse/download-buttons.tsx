import { Button } from '@fluentui/react-components';
import { ArrowDownloadRegular } from '@fluentui/react-icons';
import type { ReactNode } from 'react';
import type { FileFormat } from '../api/company-api.js';
import { useText } from '../text/wording.js';
import { BROWSE } from './text.js';

interface DownloadButtonsProps {
  busy: boolean;
  onSave(format: FileFormat): void;
}

export function DownloadButtons({ busy, onSave }: DownloadButtonsProps): ReactNode {
  const text = useText(BROWSE);
  const shared = { icon: <ArrowDownloadRegular />, disabledFocusable: busy };
  return (
    <>
      <Button {...shared} appearance="primary" onClick={() => onSave('xlsx')}>
        {text.excel}
      </Button>
      <Button {...shared} aria-label={text.csvLabel} onClick={() => onSave('csv')}>
        {text.csv}
      </Button>
    </>
  );
}
