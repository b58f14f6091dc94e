// Tells the keystrokes that enter or erase one number from those that start on another.

const digitsIn = (text: string): number => text.replace(/\D/g, '').length;

/**
 * Calls `onEdit` for each edit of a number field. An edit goes on from the last if both add characters, or both erase
 * them one by one. A number field does not tell its selection, so lost digits are the only sign that one was replaced.
 */
export function watchTyping(input: HTMLInputElement, onEdit: (goesOn: boolean) => void): void {
  let last: { inputType: string; digits: number } | undefined;
  input.addEventListener('input', ({ inputType, data }) => {
    const digits = digitsIn(input.value);
    const lost = (last?.digits ?? 0) + digitsIn(data ?? '') - digits;
    onEdit(Boolean(inputType) && inputType === last?.inputType && lost <= (data ? 0 : 1));
    last = { inputType, digits };
  });
  for (const type of ['change', 'blur', 'pointerdown']) input.addEventListener(type, () => (last = undefined));
}
