// The benchmark's worlds: however the package draws one, the picture is the loop's.
import { assert } from 'chai';
import { inspectContender } from '../../../bench/inspect.ts';
import { checkPicture } from '../../../bench/pictures.ts';
import { createContender } from '../../../bench/worlds/contender.ts';
import { WORLDS } from '../../../bench/worlds/worlds.ts';
import { test } from '../page/harness.js';

const inspect = (name, world) => inspectContender(createContender, name, { world, flavour: 'lean' });

for (const world of Object.keys(WORLDS)) {
  test(`the ${world} world has the loop's picture`, () => {
    const expected = inspect('culledLoop', world).picture;
    for (const name of ['broadcast', 'bounds', 'lists']) checkPicture(name, inspect(name, world).picture, expected);
  });

  test(`with bounds, the ${world} world takes the culled loop's vertices, in about an expert's draws`, () => {
    const [loop, byHand, bounds] = ['culledLoop', 'scissored', 'bounds'].map((name) => inspect(name, world).tally);
    assert.isAtMost(bounds.vertices / loop.vertices, 1.05);
    assert.isAtMost(bounds.draws / byHand.draws, 1.5);
  });
}
