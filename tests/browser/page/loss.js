// Loses a context on purpose.

function nextEvent(gl, type) {
  return new Promise((resolve) => {
    const handle = (event) => {
      event.preventDefault();
      setTimeout(resolve);
    };
    gl.canvas.addEventListener(type, handle, { once: true });
  });
}

/** Loses it at once. After the event, gives the function that restores it. */
export async function lose(gl) {
  const [extension, lost] = [gl.getExtension('WEBGL_lose_context'), nextEvent(gl, 'webglcontextlost')];
  extension.loseContext();
  await lost;
  return () => {
    const restored = nextEvent(gl, 'webglcontextrestored');
    extension.restoreContext();
    return restored;
  };
}
