export const CONTENDER_TITLES = {
  viewsLoop: 'Loop, views outermost',
  objectsLoop: 'Loop, objects outermost',
  singlePass: 'Hand-written single pass',
  multiview: 'OVR_multiview2',
  index: 'Package, by index',
  broadcast: 'Package, broadcast in a single pass',
  transforms: 'Package, the same with transforms',
  replay: 'Package, broadcast by replay',
  unusedViewsLoop: 'Package unused, views outermost',
  unusedObjectsLoop: 'Package unused, objects outermost',
  control: 'Control: the single pass again',
};

export type ContenderName = keyof typeof CONTENDER_TITLES;
