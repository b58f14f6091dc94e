// The benchmark's worlds: however the package draws one, the picture is the loop's.
import { assert } from 'chai';
import { checkContext } from '../../../bench/contest.ts';
import { inspectContender } from '../../../bench/inspect.ts';
import { checkPicture } from '../../../bench/pictures.ts';
import { createContender } from '../../../bench/worlds/contender.ts';
import { WORLDS } from '../../../bench/worlds/worlds.ts';
import { test } from '../page/harness.js';

function pictureOf(name, world) {
  const contender = createContender(name, { world, flavour: 'lean' });
  try {
    const picture = contender.picture();
    checkContext(name, contender.gl);
    return picture;
  } finally {
    contender.dispose();
  }
}

const countFrame = (name, world) => inspectContender(createContender, name, { world, flavour: 'lean' }).tally;

for (const world of Object.keys(WORLDS)) {
  test(`the ${world} world has the loop's picture`, () => {
    const expected = pictureOf('culledLoop', world);
    for (const name of ['broadcast', 'bounds', 'lists']) checkPicture(name, pictureOf(name, world), expected);
  });

  test(`with bounds, the ${world} world takes the culled loop's vertices, in about an expert's draws`, () => {
    const [loop, byHand, bounds] = ['culledLoop', 'scissored', 'bounds'].map((name) => countFrame(name, world));
    assert.isAtMost(bounds.vertices / loop.vertices, 1.05);
    assert.isAtMost(bounds.draws / byHand.draws, 1.5);
  });
}
