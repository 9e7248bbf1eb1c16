import {
  type BrandVariants,
  createDarkTheme,
  createLightTheme,
  type Theme,
} from '@fluentui/react-components';

/** Around Excel's green, which is step 80. */
const GREEN: BrandVariants = {
  10: '#03160b',
  20: '#062614',
  30: '#08351c',
  40: '#094324',
  50: '#0b512b',
  60: '#0c5f32',
  70: '#0e6d39',
  80: '#107c41',
  90: '#238f52',
  100: '#3fab6c',
  110: '#5cbd84',
  120: '#7dcb9d',
  130: '#9fd5b7',
  140: '#b9e2ca',
  150: '#d1ecdc',
  160: '#ebf6f0',
};

const fontFamilyBase =
  "'Segoe UI', -apple-system, BlinkMacSystemFont, Roboto, 'Noto Sans', 'Helvetica Neue', 'Liberation Sans', Arial, sans-serif";

export const LIGHT: Theme = { ...createLightTheme(GREEN), fontFamilyBase };

export const DARK: Theme = {
  ...createDarkTheme(GREEN),
  fontFamilyBase,
  colorBrandForeground1: GREEN[110],
  colorBrandForeground2: GREEN[120],
  colorBrandForegroundLink: GREEN[110],
  colorBrandBackground2: GREEN[30],
};
