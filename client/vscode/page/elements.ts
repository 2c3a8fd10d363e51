export const byId = (id: string): HTMLElement => document.getElementById(id) as HTMLElement;

/** Makes an element, as the last child of another. */
export function add<Tag extends keyof HTMLElementTagNameMap>(
  parent: HTMLElement,
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
): HTMLElementTagNameMap[Tag] {
  return parent.appendChild(Object.assign(document.createElement(tag), properties));
}

export function addButton(parent: HTMLElement, text: string, title: string, onclick: () => void): HTMLButtonElement {
  return add(parent, "button", { textContent: text, title, ariaLabel: title, onclick });
}
