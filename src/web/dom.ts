// The page's elements. Text enters only as text nodes, never as markup.
import { messageOf } from '../input/errors.js';
import { inPageWords } from './wording.js';

export function byId<T extends HTMLElement = HTMLElement>(id: string): T {
  return document.getElementById(id) as T;
}

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<Omit<HTMLElementTagNameMap[Tag], 'innerHTML'>> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const created = Object.assign(document.createElement(tag), properties);
  created.append(...children);
  return created;
}

/** With no argument, takes the message away. */
export function showMessage(problem?: unknown): void {
  const box = byId('message');
  box.hidden = problem === undefined;
  box.children[0].textContent = problem === undefined ? '' : inPageWords(messageOf(problem));
}

/** However often it is asked for, `work` runs once before the next frame. */
export function oncePerFrame(work: () => void): () => void {
  let asked = false;
  return () => {
    if (asked) return;
    asked = true;
    requestAnimationFrame(() => {
      asked = false;
      work();
    });
  };
}
