// Checks the layout of the benchmark's chart.

/** Runs in the page. The chart's texts that leave it, or that lie on another. */
export function misplacedTexts() {
  const frame = document.querySelector('svg[role=img]').getBoundingClientRect();
  const texts = [...document.querySelectorAll('svg text')].map((text) => [
    text.textContent,
    text.getBoundingClientRect(),
  ]);
  const overlap = (a, b) => a.left < b.right && b.left < a.right && a.top + 2 < b.bottom && b.top + 2 < a.bottom;
  const isOutside = (box) => box.left < frame.left || box.right > frame.right || box.bottom > frame.bottom;
  return texts
    .filter(([, box]) => isOutside(box) || texts.some(([, other]) => other !== box && overlap(box, other)))
    .map(([text]) => text);
}
