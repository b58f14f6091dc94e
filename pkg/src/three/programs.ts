// Gives a material a second program, for broadcasts. three makes, caches and frees it like any other.
import type { Object3D } from 'three';
import { type AnyMaterial, type MaterialRecord, type Renderer, backgroundKind } from './internals.js';
import { type Linker, linkOf } from './links.js';

/** A hold on a material, during which three finds its program for broadcasts. */
interface Loan {
  material: AnyMaterial;
  object: Object3D;
  record: MaterialRecord;
  ownKey: AnyMaterial['customProgramCacheKey'];
  /** How many views the program has room for. With 0, it is the material's own. */
  views: number;
}

export class Programs {
  private loans: Loan[] = [];
  /** The last program that was found to be converted. */
  private converted: unknown;
  private readonly cacheKey: (this: AnyMaterial) => string;

  constructor(
    private readonly renderer: Renderer,
    private readonly linker: Linker,
  ) {
    const keyOf = (material: AnyMaterial): string => {
      const { object, ownKey, views } = this.loans.find((loan) => loan.material === material)!;
      const traits = {
        views,
        hasLights: !material.isShaderMaterial || material.lights === true,
        hasPlanes: !material.isShaderMaterial || material.clipping === true,
        followsEye: backgroundKind(object, material) === 'cube',
      };
      // three builds the program next, unless it has it.
      linker.expect(views ? traits : undefined);
      return ownKey.call(material) + (views ? ` broadcast ${Object.values(traits).join()}` : '');
    };
    this.cacheKey = function () {
      return keyOf(this);
    };
  }

  /** For a draw. Those with one material follow each other, so the loan stays until another is needed. */
  borrowOnly(material: AnyMaterial, object: Object3D, views: number): void {
    if (this.loans[0]?.material === material && material.customProgramCacheKey === this.cacheKey) return;
    this.giveBack();
    this.borrow(material, object, views);
  }

  borrow(material: AnyMaterial, object: Object3D, views: number): void {
    // eslint-disable-next-line @typescript-eslint/unbound-method -- It goes back on the same material.
    const ownKey = material.customProgramCacheKey;
    this.take({ material, object, record: this.renderer.properties.get(material), ownKey, views });
  }

  /** Whether the program that three has just chosen for the draw is not a converted one. */
  isRefused(): boolean {
    const { currentProgram } = this.loans[0]!.record;
    if (currentProgram === this.converted) return false;
    const link = linkOf(currentProgram?.program);
    if (!link || link.isRefused) return true;
    this.converted = currentProgram;
    return false;
  }

  giveBack(): void {
    this.linker.expect();
    while (this.loans.length > 0) {
      const { material, record, ownKey } = this.loans.pop()!;
      if (material.customProgramCacheKey === this.cacheKey) material.customProgramCacheKey = ownKey;
      // No version is negative, so any other draw looks its own program up, even once the adapter is gone.
      if (record.__version === material.version) record.__version = ~material.version;
    }
  }

  /** Runs `act` as if no material were borrowed. */
  suspend<Result>(act: () => Result): Result {
    const loans = [...this.loans];
    const resume = this.linker.pause();
    this.giveBack();
    try {
      return act();
    } finally {
      for (const loan of loans) this.take(loan);
      resume();
    }
  }

  private take(loan: Loan): void {
    const { material, record, views } = loan;
    const isCurrent =
      record.__version === ~material.version && linkOf(record.currentProgram?.program)?.traits.views === views;
    record.__version = isCurrent ? material.version : undefined;
    if (Object.hasOwn(material, 'customProgramCacheKey')) material.customProgramCacheKey = this.cacheKey;
    // This one stays, as deleting a property would make the engine treat the material as a dictionary.
    else
      Object.defineProperty(material, 'customProgramCacheKey', {
        value: this.cacheKey,
        writable: true,
        configurable: true,
      });
    this.loans.push(loan);
  }
}
