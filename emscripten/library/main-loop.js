// Lets `src/main_loop.c` wait for the next frame, under JSPI or Asyncify.
//
// Only the stack of `main` may wait. A callback cannot be suspended under JSPI, and under Asyncify its caller would take
// the wait for a return. So a program that draws in callbacks runs as it does without the port.

var viewportArrayMainLoop = { isInMain: false, hasShownFrame: false };

/** @returns {void} */
function viewportArrayFollowMain() {
  if (typeof callMain != 'function') return;
  const loop = viewportArrayMainLoop;
  /** @type {<Result>(isInMain: boolean, action: () => Result) => Result} */
  const run = (isInMain, action) => {
    const before = loop.isInMain;
    loop.isInMain = isInMain;
    try {
      return action();
    } finally {
      loop.isInMain = before;
    }
  };
  const [start, { handleSleep, handleAsync }] = [callMain, Asyncify];
  callMain = (...args) => {
    // GLFW also calls back from within a call, such as `glfwSetWindowSize`.
    const glfw = typeof GLFW == 'object' ? GLFW : {};
    for (const [key, method] of Object.entries(glfw)) {
      if (key.startsWith('on') && typeof method == 'function')
        Reflect.set(glfw, key, (/** @type {unknown[]} */ ...values) => run(false, () => method(...values)));
    }
    return run(true, () => start(...args));
  };

  // Every wait of Emscripten's goes through one of these two, and the stack that has waited is the one that goes on.
  if ('doRewind' in Asyncify) {
    Asyncify.handleSleep = (startWait) => {
      const { isInMain } = loop;
      return handleSleep((wakeUp) => startWait((result) => run(isInMain, () => wakeUp(result))));
    };
  } else {
    Asyncify.handleAsync = (startWait) => {
      const { isInMain } = loop;
      const waiting = handleAsync(startWait);
      /** @type {(value: boolean) => void} */
      const setOnResuming = (value) => {
        const set = () => (loop.isInMain = value);
        waiting.then(set, set);
      };
      // JSPI resumes in a reaction to this promise. That is added after the first of ours, and before the second.
      setOnResuming(isInMain);
      queueMicrotask(() => setOnResuming(false));
      return waiting;
    };
  }
}

/** A loop that sleeps by itself may let a frame pass, and then need not wait for another. */
function viewportArrayStartFrame() {
  viewportArrayMainLoop.hasShownFrame = false;
  requestAnimationFrame(() => (viewportArrayMainLoop.hasShownFrame = true));
}

if (ASYNCIFY) {
  viewportArrayPort.calls.push({
    viewport_array_must_wait: () => {
      const { isInMain, hasShownFrame } = viewportArrayMainLoop;
      if (isInMain && hasShownFrame) viewportArrayStartFrame();
      return isInMain && !hasShownFrame;
    },
    viewport_array_must_wait__postset: 'viewportArrayFollowMain();',

    viewport_array_wait_for_frame: () =>
      Asyncify.handleSleep((wakeUp) => {
        requestAnimationFrame(() => {
          viewportArrayStartFrame();
          wakeUp();
        });
      }),
    viewport_array_wait_for_frame__async: true,
  });
}
