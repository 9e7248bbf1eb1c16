// Puts blocks one under another, and turns the page when the next has no room.

import type { Block } from './blocks.js';
import { PAGE } from './look.js';

interface Placed {
  readonly block: Block;
  readonly y: number;
}

export class Flow {
  /** Nothing is drawn until all is placed, since each page says how many there are. */
  readonly pages: Placed[][] = [];
  readonly #head: Block;
  readonly #floor: number;
  #y = 0;

  /** `head` opens every page, and nothing goes below `floor`. */
  constructor(head: Block, floor: number) {
    this.#head = head;
    this.#floor = floor;
    this.turn();
  }

  get room(): number {
    return this.#floor - this.#y;
  }

  /** The room of a new page. */
  get fullRoom(): number {
    return this.#floor - PAGE.top - this.#head.height;
  }

  turn(): void {
    this.pages.push([]);
    this.#y = PAGE.top;
    this.place(this.#head);
  }

  /** Here, whether or not it fits. */
  place(block: Block): void {
    this.pages.at(-1)?.push({ block, y: this.#y });
    this.#y += block.height;
  }

  add(block: Block): void {
    if (block.height > this.room) this.turn();
    this.place(block);
  }

  addAtFoot(block: Block): void {
    if (block.height > this.room) this.turn();
    this.#y = this.#floor - block.height;
    this.place(block);
  }
}
