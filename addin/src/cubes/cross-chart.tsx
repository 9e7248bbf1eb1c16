import { makeStyles, mergeClasses, tokens, typographyStyles } from '@fluentui/react-components';
import { type ReactNode, useLayoutEffect, useRef, useState } from 'react';
import { useLayout } from '../parts/layout.js';
import { useFormats, useText } from '../text/wording.js';
import { type ChartPlan, planChart, stackOf } from './chart-plan.js';
import type { CrossView } from './cross-view.js';
import { CUBES } from './text.js';

// Mid tones, each at least 3 to 1 against both the light and the dark background.
const COLOURS = ['#238f52', '#3b82d6', '#cf7a12', '#a066d3', '#d9534f', '#14969c', '#858585'];

// In pixels.
const CHARACTER = 7;
const GAP = 8;
const AXIS_HEIGHT = 24;
const COLUMNS_HEIGHT = 240;
const BAR_STEP = 26;
const THICKEST = 72;

const useStyles = makeStyles({
  chart: { maxWidth: '944px', gap: '8px' },
  picture: { ...typographyStyles.caption1, display: 'block', fill: tokens.colorNeutralForeground2 },
  rule: { stroke: tokens.colorNeutralStroke2 },
  zero: { stroke: tokens.colorNeutralStrokeAccessible },
  piece: { stroke: tokens.colorNeutralBackground1, ':hover': { opacity: 0.8 } },
  legend: { ...typographyStyles.caption1, gap: '4px 16px' },
  entry: { gap: '6px', maxWidth: '100%' },
  swatch: { flex: '0 0 10px', height: '10px', borderRadius: '2px', forcedColorAdjust: 'none' },
});

export function CrossChart({ view, caption }: { view: CrossView; caption: string }): ReactNode {
  const text = useText(CUBES);
  const layout = useLayout();
  const styles = useStyles();
  const frame = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(0);
  const plan = planChart(view, text.others);
  const { categories, allCategories, series } = plan;

  useLayoutEffect(() => {
    const observer = new ResizeObserver(([entry]) => setWidth(Math.floor(entry?.contentRect.width ?? 0)));
    if (frame.current) observer.observe(frame.current);
    return () => observer.disconnect();
  }, []);

  return (
    <div ref={frame} className={mergeClasses(layout.stack, styles.chart)}>
      {width > 0 && <Picture plan={plan} width={width} places={view.places} label={text.chartOf(caption)} />}
      {view.columns.length > 0 && (
        <ul className={mergeClasses(layout.list, layout.row, styles.legend)} aria-label={text.legend}>
          {series.map(({ id, label }, turn) => (
            <li key={id} className={mergeClasses(layout.line, styles.entry)}>
              <span className={styles.swatch} style={{ backgroundColor: COLOURS[turn] }} />
              <span className={layout.clipped}>{label}</span>
            </li>
          ))}
        </ul>
      )}
      {categories.length < allCategories && (
        <p className={layout.muted}>{text.largest(categories.length, allCategories)}</p>
      )}
    </div>
  );
}

function shortened(label: string, room: number): string {
  const length = Math.floor(room / CHARACTER);
  return label.length > length ? `${label.slice(0, Math.max(1, length - 1)).trimEnd()}…` : label;
}

const widestOf = (labels: readonly string[]): number =>
  labels.reduce((most, { length }) => Math.max(most, length * CHARACTER), 0);

/** Where things fall: a figure along one side of the plot, and a category's middle along the other. */
function geometryOf(
  { overTime, categories, ticks }: ChartPlan,
  tickLabels: readonly string[],
  width: number,
) {
  const names = widestOf(categories.map(({ label }) => label));
  const figures = widestOf(tickLabels);
  const left = GAP + (overTime ? figures : Math.min(names, width * 0.35));
  const right = width - (overTime ? 0 : figures / 2);
  const bottom = GAP + (overTime ? COLUMNS_HEIGHT : categories.length * BAR_STEP);
  const [low = 0, high = 1] = [ticks[0], ticks.at(-1)];
  const share = (figure: number): number => (figure - low) / (high - low);
  const step = (overTime ? right - left : bottom - GAP) / categories.length;
  // Labels along the foot are thinned out until they no longer touch.
  const footStep = overTime ? step : (right - left) / (ticks.length - 1);
  return {
    left,
    right,
    bottom,
    thickness: Math.min(THICKEST, step * 0.72),
    labelEvery: Math.ceil(((overTime ? names : figures) + GAP) / footStep),
    atFigure: (figure: number) =>
      overTime ? bottom - share(figure) * (bottom - GAP) : left + share(figure) * (right - left),
    atCategory: (category: number) => (overTime ? left : GAP) + (category + 0.5) * step,
  };
}

interface PictureProps {
  plan: ChartPlan;
  width: number;
  places: number;
  label: string;
}

function Picture({ plan, width, places, label }: PictureProps): ReactNode {
  const formats = useFormats();
  const styles = useStyles();
  const { overTime, categories, series, ticks } = plan;
  const tickLabels = ticks.map((tick) => formats.number(tick));
  const { left, right, bottom, thickness, labelEvery, atFigure, atCategory } = geometryOf(
    plan,
    tickLabels,
    width,
  );

  const beside = (y: number, words: string): ReactNode => (
    <text x={left - GAP} y={y} textAnchor="end" dominantBaseline="middle">
      {shortened(words, left - GAP)}
    </text>
  );
  const beneath = (x: number, words: string, turn: number): ReactNode =>
    turn % labelEvery === 0 &&
    x + (words.length * CHARACTER) / 2 <= width && (
      <text x={x} y={bottom + 2 * GAP} textAnchor="middle">
        {words}
      </text>
    );

  function stack(category: number, name: string): ReactNode {
    const edge = atCategory(category) - thickness / 2;
    return stackOf(series, category).map(({ turn, figure, from, to }) => {
      const length = Math.abs(atFigure(to) - atFigure(from));
      const box = overTime
        ? { x: edge, y: atFigure(to), width: thickness, height: length }
        : { x: atFigure(from), y: edge, width: length, height: thickness };
      return (
        <rect
          key={turn}
          {...box}
          fill={COLOURS[turn]}
          className={styles.piece}
          strokeWidth={thickness > 6 ? 1 : 0}
        >
          <title>{`${name} · ${series[turn]?.label}: ${formats.number(figure, places)}`}</title>
        </rect>
      );
    });
  }

  return (
    <svg role="img" aria-label={label} className={styles.picture} width={width} height={bottom + AXIS_HEIGHT}>
      {ticks.map((tick, turn) => {
        const at = atFigure(tick);
        const ends = overTime
          ? { x1: left, x2: right, y1: at, y2: at }
          : { x1: at, x2: at, y1: GAP, y2: bottom };
        return (
          <g key={tick}>
            <line {...ends} className={tick === 0 ? styles.zero : styles.rule} />
            {(overTime ? beside : beneath)(at, tickLabels[turn] ?? '', turn)}
          </g>
        );
      })}
      {categories.map(({ id, label: name }, category) => (
        <g key={id}>
          {stack(category, name)}
          {(overTime ? beneath : beside)(atCategory(category), name, category)}
        </g>
      ))}
    </svg>
  );
}
