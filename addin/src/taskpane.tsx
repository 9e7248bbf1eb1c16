import { createRoot } from 'react-dom/client';
import { App } from './app/app.js';
import { connectToExcel } from './excel/index.js';
import { FunctionLink } from './functions/function-link.js';
import { OutsideExcel } from './pane/outside-excel.js';
import { PaneFrame } from './pane/pane-frame.js';

const root = createRoot(document.getElementById('root') as HTMLElement);
const workbook = await connectToExcel().catch(() => null);

root.render(
  workbook ? (
    <App
      surroundings={workbook.host}
      always={(access, company) => <FunctionLink access={access} workbook={workbook} company={company} />}
    >
      {(access) => <PaneFrame access={access} workbook={workbook} />}
    </App>
  ) : (
    <OutsideExcel />
  ),
);
