// Makes an Emscripten JS library of the files in `library`. They all run in the linker, in one scope, and this one last.
//
// The linker copies the text of each function that a program needs, and no other. So a function can use only what
// `globals.d.ts` declares, and those files' own functions and `var`s, whose names start with `viewportArray`. This file
// finds such names in the text, and makes them the function's dependencies. Emscripten's optimizer fails on a default in
// a destructuring declaration.
//
// Each file adds a table to `viewportArrayPort.calls`:
// - A function with `below(…)` in its text extends Emscripten's function of that name, which `below` stands for.
// - Any other function is a call of the port's own. It may be given as text.
// - The name of another call makes a synonym.
// - A key that ends in `__postset`, `__async` or `__sig` is Emscripten's decorator.
{
  const { library } = LibraryManager;
  if (!library.$GL) error('viewport_array: the GL library is not linked. Link with -lGL');
  const { signatures, calls } = viewportArrayPort;
  const scope = /** @type {Record<string, unknown>} */ (globalThis);
  const programsOwn = new Set(Object.keys(library).filter((name) => library[`${name}__user`]));

  /** @type {(text: string) => string[]} */
  const dependenciesOf = (text) => [
    '$GL',
    ...(text.match(/\bviewportArray\w+/g) ?? []).filter((name) => name in scope).map(addHelper),
    // A C function has an underscore before its name, and a helper of Emscripten's has a `$` in the library.
    ...(text.match(/(?<=(?<![\w.])_)\w+(?=\()/g) ?? []),
    ...(text.match(/(?<![\w.])\w+(?=\()/g) ?? []).map((name) => `$${name}`).filter((name) => name in library),
  ];

  /** @type {(entry: string, value: unknown) => void} */
  const addEntry = (entry, value) => {
    library[entry] = value;
    library[`${entry}__deps`] = dependenciesOf(String(value)).filter((name) => name !== entry);
  };

  /** @type {(name: string) => string} */
  const addHelper = (name) => {
    if (!(`$${name}` in library)) addEntry(`$${name}`, scope[name]);
    return `$${name}`;
  };

  /**
   * Emscripten has a function under one of a call's names, and which one has changed in its release 4.0.17.
   * @type {(name: string) => string}
   */
  const followAliases = (name) => (typeof library[name] === 'string' ? followAliases(library[name]) : name);

  /** @type {(entry: string, target: string) => void} */
  const addAlias = (entry, target) => {
    if (programsOwn.has(entry)) return;
    Object.assign(library, { [entry]: followAliases(target), [`${entry}__deps`]: [] });
    library[`${entry}__sig`] ??= library[`${target}__sig`];
  };

  /**
   * Loaders get the name with `emscripten_`. That leaves a program free to define the plain one.
   * @type {(name: string, text: string) => void}
   */
  const addCall = (name, text) => {
    const entry = name.startsWith('gl') ? `emscripten_${name}` : name;
    if (/^\w+$/.test(text)) addAlias(entry, `emscripten_${text}`);
    else addEntry(entry, eval(text));
    if (name in signatures) library[`${entry}__sig`] ??= signatures[name];
    if (entry !== name) addAlias(name, entry);
  };

  /** @type {(name: string, text: string) => void} */
  const extendCall = (name, text) => {
    const [entry, below] = [followAliases(name), `viewportArrayBelow_${name.replace('$', '')}`];
    Object.assign(library, { [`$${below}`]: library[entry], [`$${below}__deps`]: library[`${entry}__deps`] ?? [] });
    // This is still Emscripten's code, which may use its internal helpers.
    library[`$${below}__user`] = false;
    addEntry(entry, eval(text.replaceAll('below(', `${below}(`)));
  };

  for (const [name, value] of calls.flatMap((table) => Object.entries(table))) {
    const text = String(value);
    if (name.includes('__')) library[name] = value;
    else if (text.includes('below(')) extendCall(name, text);
    else {
      addCall(name, text);
      if (name.startsWith('gl')) viewportArrayOwnCalls.push(name);
    }
    const [, decorated] = /^(.*)__postset$/.exec(name) ?? [];
    if (decorated) /** @type {string[]} */ (library[`${decorated}__deps`]).push(...dependenciesOf(text));
  }

  for (const name of viewportArrayOwnCalls) {
    for (const alias of [`${name}OES`, `${name}EXT`, `${name}ARB`]) {
      if (!(alias in library)) addAlias(alias, `emscripten_${name}`);
    }
  }

  // Emscripten's own stubs for these throw.
  const throwing = LEGACY_GL_EMULATION ? [] : ['glBegin', 'glLoadIdentity', 'glMatrixMode', 'glVertexPointer'];
  for (const [name, [, ...letters]] of Object.entries(signatures)) {
    // Emscripten converts pointers by the parameters' names, so a stub has them all.
    const parameters = letters.map((letter, at) => letter + at);
    if (!(name in library) || throwing.includes(name))
      addCall(name, `(${parameters}) => viewportArrayRefuse('${name}')`);
    else if (name.startsWith('gl') && !(`emscripten_${name}` in library)) addAlias(`emscripten_${name}`, name);
  }
}
