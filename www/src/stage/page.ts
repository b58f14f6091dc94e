// Finds the page's elements.

export function find<Found extends Element = HTMLElement>(selector: string, within: ParentNode = document): Found {
  const found = within.querySelector<Found>(selector);
  if (!found) throw new Error(`The page has no ${selector}`);
  return found;
}

export const clone = (template: string): HTMLElement =>
  document.importNode(find<HTMLTemplateElement>(template).content.firstElementChild!, true) as HTMLElement;

/** A reader for the slider of that name, whose value then also shows in the `output` beside it. */
export function slider(name: string, within?: ParentNode): () => number {
  const input = find<HTMLInputElement>(`[name=${name}]`, within);
  const show = (): void => void (find('output', input.parentElement!).textContent = input.value);
  input.addEventListener('input', show);
  show();
  return () => input.valueAsNumber;
}

/** A reader for the radio buttons of that name. */
export const choice = (name: string) => (): string => find<HTMLInputElement>(`[name=${name}]:checked`).value;

export const NO_WEBGL2 =
  'This page needs WebGL2, which this browser lacks or has turned off. Try a current Chrome, Firefox or Safari, with hardware acceleration on.';
