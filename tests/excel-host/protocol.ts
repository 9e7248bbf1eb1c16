// Runs one batch of office.js against the object model. Members have the wire's PascalCase names.

import { ExcelError } from './model/areas.js';

const PATH = { root: 1, newObject: 2, method: 3, property: 4, indexer: 5, reference: 6 };
const ACTION = { instantiate: 1, load: 2, call: 3, set: 4, trace: 5 };

let lastReference = 0;

function member(object, name, kind) {
  for (let holder = object; holder; holder = Object.getPrototypeOf(holder)) {
    const descriptor = Object.getOwnPropertyDescriptor(holder, name);
    const usable =
      kind === 'set' ? descriptor?.set : descriptor?.get || (descriptor && 'value' in descriptor);
    if (usable) return;
  }
  throw new Error(`The stand-in cannot ${kind} ${object?.constructor.name}.${name}`);
}

function get(object, name) {
  member(object, name, 'get');
  return object[name];
}

function call(object, name, values) {
  member(object, name, 'call');
  return object[name](...values);
}

function load(object, paths) {
  if (object === null) return null;
  if ('items' in object) return { _Items: object.items.map((item) => load(item, paths)) };
  if (paths.length === 0) throw new Error('The stand-in loads only properties that are named');
  const loaded = object.Id ? { Id: object.Id } : {};
  for (const path of paths) {
    const [first, ...rest] = path.split('/');
    const name = first[0].toUpperCase() + first.slice(1);
    const value = get(object, name);
    loaded[name] = rest.length === 0 ? value : { ...loaded[name], ...load(value, [rest.join('/')]) };
  }
  return loaded;
}

/**
 * The reply to `request`. As in Excel, the actions before a failing one stay done. A call that the
 * stand-in does not know fails too, and goes to `onUnknown`.
 */
export function runBatch(request, { root, services, references, onUnknown, beforeAction }) {
  const objects = new Map();

  function argumentsOf({ ArgumentInfo: { Arguments = [], ReferencedObjectPathIds = [] } = {} }) {
    return Arguments.map((value, index) =>
      ReferencedObjectPathIds[index] ? objectAt(ReferencedObjectPathIds[index]) : value,
    );
  }

  function follow(path) {
    if (path.ObjectPathType === PATH.root) return root;
    if (path.ObjectPathType === PATH.newObject) return get(services, path.Name);
    if (path.ObjectPathType === PATH.reference) return references.get(path.Name);
    const parent = objectAt(path.ParentObjectPathId);
    if (parent === null) return null;
    if (path.ObjectPathType === PATH.property) return get(parent, path.Name);
    return call(parent, path.ObjectPathType === PATH.indexer ? 'GetItem' : path.Name, argumentsOf(path));
  }

  function objectAt(id) {
    if (!objects.has(id)) objects.set(id, follow(request.ObjectPaths[id]));
    return objects.get(id);
  }

  function identityOf(object) {
    if (object === null) return null;
    if (!object._KeepReference) return object.Id ? { Id: object.Id } : {};
    const id = `reference-${++lastReference}`;
    references.set(id, object);
    return { _ReferenceId: id };
  }

  function perform(action) {
    if (action.ActionType === ACTION.trace) return null;
    const object = objectAt(action.ObjectPathId);
    if (action.ActionType === ACTION.instantiate) return identityOf(object);
    if (action.ActionType === ACTION.load) return load(object, action.QueryInfo.Select ?? []);
    if (object === null && action.Name === '_KeepReference') return undefined;
    if (object === null) throw new ExcelError('InvalidObjectPath', 'The object is null.');
    if (action.ActionType === ACTION.call) return call(object, action.Name, argumentsOf(action));
    if (action.ActionType !== ACTION.set) throw new Error(`The stand-in has no action ${action.ActionType}`);
    member(object, action.Name, 'set');
    [object[action.Name]] = argumentsOf(action);
    return undefined;
  }

  const Results = [];
  const TraceIds = [];
  for (const [ActionIndex, action] of request.Actions.entries()) {
    try {
      beforeAction(action);
      const Value = perform(action);
      if (Value !== undefined) Results.push({ ActionId: action.Id, Value });
      if (action.ActionType === ACTION.trace) TraceIds.push(action.Id);
    } catch (error) {
      if (!(error instanceof ExcelError)) onUnknown(error);
      return {
        TraceIds,
        Error: { Code: error.code ?? 'NotImplemented', Message: error.message, ActionIndex },
      };
    }
  }
  return { Results, TraceIds };
}

/** The names of what a batch sets and calls, such as `Values` and `Delete`. */
export function changesIn({ Actions }) {
  const changes = Actions.filter(({ ActionType }) => ActionType === ACTION.call || ActionType === ACTION.set);
  return changes.map(({ Name }) => Name).filter((name) => !name.startsWith('_'));
}

/** The properties that a batch loads. */
export function loadsIn({ Actions }) {
  return Actions.flatMap(({ QueryInfo }) => QueryInfo?.Select ?? []);
}
