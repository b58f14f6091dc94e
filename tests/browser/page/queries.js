// Reads the results of query objects.
import { assert } from 'chai';

/** Far more turns of the event loop than any result takes. */
const MAX_POLLS = 5000;

export async function resultOf(gl, query) {
  gl.finish();
  for (let polls = 0; !gl.getQueryParameter(query, gl.QUERY_RESULT_AVAILABLE); polls++) {
    assert.isBelow(polls, MAX_POLLS, 'the query never ends');
    await new Promise((resolve) => setTimeout(resolve));
  }
  return gl.getQueryParameter(query, gl.QUERY_RESULT);
}

export async function anySamplePasses(gl, act) {
  const query = gl.createQuery();
  gl.beginQuery(gl.ANY_SAMPLES_PASSED, query);
  act();
  gl.endQuery(gl.ANY_SAMPLES_PASSED);
  return Boolean(await resultOf(gl, query));
}
