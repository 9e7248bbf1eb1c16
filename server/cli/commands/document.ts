import { extname } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { reading } from '../../changes/desk.js';
import { printDocuments } from '../../service/printing.js';
import type { Invocation } from '../command.js';
import { writeLocalFile } from '../local-files.js';
import { withCompany } from '../operator.js';
import { tellWritten } from '../output.js';
import { wrongUsage } from '../usage.js';

export function document(invocation: Invocation): Promise<number> {
  const path = invocation.value('output') ?? '';
  const format = (['pdf', 'xml'] as const).find((each) => `.${each}` === extname(path).toLowerCase());
  if (!format)
    throw wrongUsage('El archivo debe terminar en .pdf o .xml.', 'The file must end in .pdf or .xml.');
  const request = { references: invocation.operands, table: invocation.value('table'), format };
  return withCompany(invocation, async (visit) => {
    const { name, content } = await reading(visit, (desk) => printDocuments(desk, request));
    await writeLocalFile(path, (output) => pipeline([content], output));
    return tellWritten(invocation, path, name);
  });
}
