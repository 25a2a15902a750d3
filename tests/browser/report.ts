import fs from "node:fs";

/** After this many, the cause is surely a shared one, and each more would wait out its timeout. */
const MOST_FAILURES = 5;

/** Runs the tests whose names match the command's argument, and counts them. */
export class Report {
  /** For the screenshots and the logs of failures. */
  readonly folder: string;
  failed = 0;
  private passed = 0;
  private readonly pattern = new RegExp(process.argv[2] ?? "");

  constructor(folder: string) {
    this.folder = folder;
    fs.rmSync(folder, { recursive: true, force: true });
  }

  wanted<T>(tests: Record<string, T>, suffix = ""): [string, T][] {
    const named = Object.entries(tests).map(([name, test]): [string, T] => [name + suffix, test]);
    return named.filter(([name]) => this.pattern.test(name));
  }

  async run(name: string, test: () => unknown): Promise<boolean> {
    const start = Date.now();
    try {
      if (this.failed >= MOST_FAILURES) throw new Error("not run, after so many failures");
      await test();
    } catch (error) {
      this.fail(name, error);
      return false;
    }
    this.passed++;
    console.log(`ok   ${name} (${((Date.now() - start) / 1000).toFixed(1)} s)`);
    return true;
  }

  fail(name: string, error: unknown): void {
    this.failed++;
    fs.mkdirSync(this.folder, { recursive: true });
    console.log(`FAIL ${name}\n`, error);
  }

  screenshotOf(name: string): string {
    return `${this.folder}/${name.replace(/\W+/g, "-")}.png`;
  }

  end(): void {
    console.log(`${this.passed} passed, ${this.failed} failed`);
    process.exitCode = this.failed > 0 || this.passed === 0 ? 1 : 0;
  }
}
