import { figure } from '../../values/decimal.js';
import { type Problem, problem } from '../../values/faults.js';
import type { Text } from '../../values/language.js';
import { CONTESTS, contested } from '../documents/contests.js';

export const nothingPending = (source: string): Problem =>
  contested(
    CONTESTS.pending,
    'nothing-pending',
    `«${source}» no tiene nada pendiente. Revise si ya se entregó o se facturó, o quite la fila.`,
    `"${source}" has nothing pending. Check whether it was already delivered or invoiced, or take out the row.`,
  );

export const notInSource = (source: string): Problem =>
  problem(
    'not-in-source',
    `«${source}» no tiene ese artículo o ese renglón. Corríjalo, o deje vacío el origen para agregarlo aparte.`,
    `"${source}" has no such article or line. Fix it, or leave the source empty to add it apart.`,
  );

export const whichLine = (source: string): Problem =>
  problem(
    'ambiguous-source-line',
    `«${source}» tiene varios renglones pendientes. Indique el artículo, o deje la cantidad vacía para traerlos todos.`,
    `"${source}" has several pending lines. Name the article, or leave the quantity empty to bring them all.`,
  );

export const notApproved = (order: string, status: Text): Problem =>
  problem(
    'order-not-approved',
    `El pedido «${order}» está ${status.es.toLowerCase()}, y solo se entrega o factura lo aprobado. Cambie su «Aprobación» o quite la fila.`,
    `Order "${order}" is ${status.en.toLowerCase()}, and only what is approved is delivered or invoiced. Change its "Approval" or take out the row.`,
  );

export const beyondPending = (source: string, left: string): Problem =>
  contested(
    CONTESTS.pending,
    'beyond-pending',
    `De ese renglón de «${source}» quedan ${figure(left).es} pendientes. Baje la cantidad; lo que ya tiene remito se factura desde el remito, y lo que exceda va en un renglón sin origen.`,
    `That line of "${source}" has ${left} pending. Lower the quantity; what has a delivery note is invoiced from that note, and any excess goes on a line with no source.`,
  );

export const carriedForward = (table: Text, successor: string): Problem =>
  problem(
    'document-locked',
    `Ya pasó a «${successor}», en «${table.es}», y por eso no se puede cambiar. Elimine primero ese comprobante.`,
    `It has been carried into "${successor}", in "${table.en}", and so cannot change. Delete that document first.`,
  );

export const differsFromSource = (label: Text, source: string): Problem =>
  problem(
    'differs-from-source',
    `«${label.es}» no coincide con «${source}». Deje la celda vacía para tomarlo de allí, o use comprobantes separados.`,
    `"${label.en}" does not match "${source}". Leave the cell empty to take it from there, or use separate documents.`,
  );

export const FINAL_STATUS = problem(
  'order-finished',
  'Un pedido cerrado o anulado no se reabre ni se cambia. Cargue un pedido nuevo, o deshaga el cambio que lo cerró.',
  'A closed or void order is neither reopened nor changed. Load a new order, or undo the changeset that closed it.',
);

export const voidWithSuccessor = (successor: string): Problem =>
  problem(
    'document-locked',
    `El pedido ya pasó a «${successor}» y no se puede anular. Póngalo en «Cerrado» para renunciar a lo pendiente.`,
    `The order has been carried into "${successor}" and cannot be void. Set it to "Closed" to give up what is pending.`,
  );

export const discountsDiffer = (one: string, other: string): Problem =>
  problem(
    'sources-differ',
    `«${one}» y «${other}» tienen distinta «Bonificación general %». Escriba la que corresponde, o use comprobantes separados.`,
    `"${one}" and "${other}" differ in "Document discount %". Type the one that applies, or use separate documents.`,
  );
