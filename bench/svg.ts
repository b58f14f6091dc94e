// Writes SVG as text, so that it needs no document.

type Attributes = Record<string, string | number>;

/** XML has no way to write most control characters. */
export const escape = (text: string): string =>
  text.replace(/\p{Cc}/gu, ' ').replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);

/** `content` is markup. */
export function element(name: string, attributes: Attributes, content = ''): string {
  const written = Object.entries(attributes).map(
    ([key, value]) => ` ${key}="${typeof value === 'number' ? Number(value.toFixed(1)) : escape(value)}"`,
  );
  return `<${name}${written.join('')}${content ? `>${content}</${name}>` : '/>'}`;
}

/** The reader's font is unknown, so this allows for a wide one. */
const CHARACTER_WIDTH = 0.6;
export const widthOf = (text: string, size: number): number => text.length * size * CHARACTER_WIDTH;

/** SVG does not break lines by itself. */
export function wrap(text: string, size: number, width: number): string[] {
  const most = Math.max(1, Math.floor(width / (size * CHARACTER_WIDTH)));
  return text.match(new RegExp(`\\S.{0,${most - 1}}(?=\\s|$)|\\S{${most}}`, 'gu'))?.map((line) => line.trim()) ?? [];
}
