import { Button } from '@fluentui/react-components';
import type { ReactNode } from 'react';
import { ApiError } from '../api/connection.js';
import { useNavigation } from '../app/navigation.js';
import { Failure, Notice } from '../parts/notice.js';
import { useText } from '../text/wording.js';
import { FEED } from './text.js';

/** A cube that a sheet cannot hold comes with the way to the feed, which can. */
export function CubeFailure({ error }: { error: unknown }): ReactNode {
  const { title } = useText(FEED);
  const { open } = useNavigation();
  if (!(error instanceof ApiError && error.code === 'too-many-rows')) return <Failure error={error} />;
  const toFeed = (
    <Button size="small" onClick={() => open({ screen: 'feed' })}>
      {title}
    </Button>
  );
  return (
    <Notice intent="error" actions={toFeed}>
      {error.message}
    </Notice>
  );
}
