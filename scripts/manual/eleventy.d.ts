// The part of Eleventy that the manual uses, since the package has no declarations.
declare module '@11ty/eleventy' {
  export interface UserConfig {
    addTemplate(path: string, content: string, data: object): void;
    addPassthroughCopy(files: Record<string, string>): void;
    addFilter(name: string, filter: (...values: string[]) => string): void;
    addGlobalData(name: string, value: unknown): void;
    setIncludesDirectory(path: string): void;
  }

  export default class Eleventy {
    constructor(
      input: string,
      output: string,
      options: { quietMode: boolean; configPath: false; config(config: UserConfig): void },
    );
    disableLogger(): void;
    write(): Promise<unknown>;
  }
}
