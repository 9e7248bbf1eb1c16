import { Button, makeStyles, mergeClasses, Radio, RadioGroup, tokens } from '@fluentui/react-components';
import type { ReactNode } from 'react';
import { ACTION } from '../../../server/values/workbook-parts.js';
import { useCompany } from '../app/company.js';
import { useLayout } from '../parts/layout.js';
import { Paged } from '../parts/paged.js';
import { Section } from '../parts/section.js';
import { useText } from '../text/wording.js';
import { ShownValue } from './before-after.js';
import { CellLink } from './cell-link.js';
import { type Answers, answered, type Conflict, conflictKey, type Side } from './conflicts.js';
import { NoteSubject } from './note-item.js';
import type { Preview } from './preview.js';
import { REVIEW } from './text.js';

const useStyles = makeStyles({
  sides: { marginLeft: '-8px', flexWrap: 'wrap' },
  side: { flex: '1 1 120px', maxWidth: '280px', '> label': { paddingBlock: '2px', paddingRight: 0 } },
  value: { display: 'block', color: tokens.colorNeutralForeground1 },
});

interface ConflictListProps {
  preview: Preview;
  answers: Answers;
  disabled: boolean;
  onAnswer(answers: Answers): void;
}

export function ConflictList({ preview, answers, disabled, onAnswer }: ConflictListProps): ReactNode {
  const text = useText(REVIEW);
  const layout = useLayout();
  const { conflicts, unanswered } = preview;
  if (conflicts.length === 0) return null;
  const allListed = unanswered.faults.length === unanswered.plan.faultCount;
  const answerAll = (side: Side): void =>
    onAnswer({ ...answered(answers, conflicts, side), unlisted: allListed ? undefined : side });
  const title = text.conflicts(conflicts.length);

  return (
    <Section title={title} fold="open">
      <p className={layout.muted}>{text.conflictsHelp}</p>
      {conflicts.length > 1 && (
        <div className={layout.row}>
          <Button size="small" disabled={disabled} onClick={() => answerAll('theirs')}>
            {text.allTheirs}
          </Button>
          <Button size="small" disabled={disabled} onClick={() => answerAll('mine')}>
            {text.allMine}
          </Button>
        </div>
      )}
      <Paged label={title} total={conflicts.length} held={conflicts}>
        {(conflict) => (
          <ConflictItem
            conflict={conflict}
            side={answers.each.get(conflictKey(conflict))}
            disabled={disabled}
            onChoose={(side) => onAnswer(answered(answers, [conflict], side))}
          />
        )}
      </Paged>
    </Section>
  );
}

interface ConflictItemProps {
  conflict: Conflict;
  side: Side | undefined;
  disabled: boolean;
  onChoose(side: Side): void;
}

function ConflictItem({ conflict, side, disabled, onChoose }: ConflictItemProps): ReactNode {
  const text = useText(REVIEW);
  const layout = useLayout();
  const styles = useStyles();
  const field = useCompany().field(conflict.table, conflict.field);
  const deletes = conflict.field === ACTION;
  const { original, theirs, mine, author } = conflict.conflict;

  const option = (value: Side, shown: ReactNode): ReactNode => (
    <Radio
      className={styles.side}
      value={value}
      label={
        <>
          <span className={layout.muted}>{text[value]}</span>{' '}
          <span className={mergeClasses(layout.strong, styles.value)}>{shown}</span>
        </>
      }
    />
  );

  return (
    <div className={layout.tight}>
      <div className={layout.line}>
        <div className={layout.grow}>
          <NoteSubject note={conflict} />
        </div>
        <CellLink sheet={conflict.sheet} cell={conflict.cell} />
      </div>
      {deletes ? (
        <p className={layout.muted}>{conflict.message}</p>
      ) : (
        <div>
          {' '}
          <span className={layout.muted}>{text.original}</span> <ShownValue field={field} value={original} />{' '}
          <span className={layout.muted}>{text.changedBy(author)}</span>
        </div>
      )}
      <RadioGroup
        className={styles.sides}
        layout="horizontal"
        aria-label={[conflict.record, field?.label].filter(Boolean).join(', ')}
        disabled={disabled}
        value={side ?? ''}
        onChange={(_, { value }) => onChoose(value as Side)}
      >
        {option('theirs', <ShownValue field={field} value={theirs} />)}
        {option('mine', deletes ? text.deletion : <ShownValue field={field} value={mine} />)}
      </RadioGroup>
    </div>
  );
}
