/** Properties of Babylon's objects that have another value for a part of a frame. */
export class Overrides {
  private readonly undos: (() => void)[] = [];

  /** The property must be a plain value or a method, and no accessor. */
  set<Owner extends object, Key extends keyof Owner>(owner: Owner, key: Key, value: Owner[Key]): void {
    const original = owner[key];
    owner[key] = value;
    // An inherited method is assigned too, as `delete` would make every later access to the object slower.
    this.undos.push(() => {
      if (owner[key] === value) owner[key] = original;
    });
  }

  restore(): void {
    while (this.undos.length > 0) this.undos.pop()!();
  }
}
