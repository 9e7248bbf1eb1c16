import { Button } from '@fluentui/react-components';
import { ErrorCircleRegular } from '@fluentui/react-icons';
import { Component, type ReactNode } from 'react';
import { Empty } from '../parts/states.js';
import { useText } from '../text/wording.js';
import { ACCESS } from './text.js';

/** A pane has no reload button of its own, so a fault of ours must not leave it blank. */
export class CrashGuard extends Component<{ children: ReactNode }, { crashed: boolean }> {
  override state = { crashed: false };

  static getDerivedStateFromError(): { crashed: boolean } {
    return { crashed: true };
  }

  override render(): ReactNode {
    return this.state.crashed ? <Crashed /> : this.props.children;
  }
}

function Crashed(): ReactNode {
  const text = useText(ACCESS);
  const reload = <Button onClick={() => location.reload()}>{text.reload}</Button>;
  return <Empty icon={<ErrorCircleRegular />} title={text.crashed} actions={reload} />;
}
