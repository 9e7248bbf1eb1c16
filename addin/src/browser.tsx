import { createRoot } from 'react-dom/client';
import { App } from './app/app.js';
import { BrowserFrame } from './browse/browser-frame.js';

createRoot(document.getElementById('root') as HTMLElement).render(
  <App surroundings={{ partitionKey: '' }}>{(access) => <BrowserFrame access={access} />}</App>,
);
