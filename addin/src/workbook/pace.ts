// Office restarts an add-in that does not answer for five seconds, so long loops give way.

// Not shorter, since a hidden page's timers may fire only once a second.
const SLICE_MS = 250;
const ITEMS_A_LOOK = 512;

export async function paced<Item>(
  items: Iterable<Item>,
  visit: (item: Item, index: number) => void,
): Promise<void> {
  let index = 0;
  let since = Date.now();
  for (const item of items) {
    visit(item, index++);
    if (index % ITEMS_A_LOOK > 0 || Date.now() - since < SLICE_MS) continue;
    await new Promise((resume) => setTimeout(resume));
    since = Date.now();
  }
}
