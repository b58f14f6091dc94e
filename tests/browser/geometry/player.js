// Plays a scene in the page, for Node to compare.
import { install } from 'webgl-viewport-array/geometry';
import { installed, warnings } from '../page/harness.js';
import { SIZE, play, scenes } from './scene.js';

function toBase64(bytes) {
  let text = '';
  for (let at = 0; at < bytes.length; at += 4096)
    text += String.fromCharCode.apply(null, bytes.subarray(at, at + 4096));
  return btoa(text);
}

globalThis.playScene = (title, strategy) => {
  warnings.length = 0;
  const { gl, ext } = installed({ entry: install, strategy, width: SIZE, height: SIZE });
  try {
    const result = play(scenes.get(title).draw, gl, ext);
    return { ...result, pixels: toBase64(result.pixels), warnings };
  } finally {
    gl.getExtension('WEBGL_lose_context').loseContext();
  }
};
