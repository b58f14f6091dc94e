// Offers the cases that exist, and keeps the choice in the page's address.
import { CASES } from '../../../bench/cases.js';
import { SCENES } from '../../../bench/scenes.js';
import { WORLDS, isWorld } from '../../../bench/worlds/worlds.js';
import { find } from '../stage/page.js';

/** An empty value stands for all. */
export interface Choice {
  scene: string;
  views: string;
}

const USUAL: Choice = { scene: 'town', views: '16' };

export const queryOf = (choice: Choice): string => `?${new URLSearchParams({ ...choice })}`;

function viewsFor(scene: string): string[] {
  if (isWorld(scene)) return [String(WORLDS[scene].rig.count)];
  const counts = new Set(CASES.filter((each) => !scene || each.scene === scene).map(({ views }) => String(views)));
  return counts.size > 1 ? [...counts, ''] : [...counts];
}

const optionsOf = (scenes: Record<string, { title: string }>): HTMLOptionElement[] =>
  Object.entries(scenes).map(([name, { title }]) => new Option(title, name));

/** Gives a reader of the menus. */
export function setUpMenus(): () => Choice {
  const sceneMenu = find<HTMLSelectElement>('[name=scene]');
  const viewsMenu = find<HTMLSelectElement>('[name=views]');
  const notice = find('#notice');
  const chosen = (): Choice => ({ scene: sceneMenu.value, views: viewsMenu.value });
  const offerViews = (wanted: string): void => {
    const counts = viewsFor(sceneMenu.value);
    viewsMenu.replaceChildren(...counts.map((count) => new Option(count || 'All', count)));
    viewsMenu.value = [wanted, USUAL.views, ...counts].find((count) => counts.includes(count))!;
    viewsMenu.disabled = counts.length === 1;
  };
  find('#worlds').append(...optionsOf(WORLDS));
  find('#scenes').prepend(...optionsOf(SCENES));

  const query = new URLSearchParams(location.search);
  const [scene, views] = [query.get('scene') ?? USUAL.scene, query.get('views')];
  const isKnown = viewsFor(scene).length > 0;
  sceneMenu.value = isKnown ? scene : USUAL.scene;
  offerViews(views ?? USUAL.views);
  const complaint = !isKnown
    ? `There is no scene '${scene}'. Choose one from the menu.`
    : views && views !== viewsMenu.value
      ? `This scene has no case with '${views}' views, so ${viewsMenu.value} are chosen.`
      : '';
  notice.textContent = complaint;

  find('form').addEventListener('change', ({ target }) => {
    if (target === sceneMenu) offerViews(viewsMenu.value);
    if (notice.textContent === complaint) notice.textContent = '';
    history.replaceState(null, '', queryOf(chosen()));
  });
  return chosen;
}
