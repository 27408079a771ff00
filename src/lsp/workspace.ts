/** Knows which project each open file is in, and passes the editor's events on to it. */
import type { TextDocument } from "vscode-languageserver-textdocument";
import type { Publisher } from "./diagnostics.js";
import { OpenProject, type Services } from "./project.js";
import type { SymbolIndex } from "./symbols.js";
import type { Texts } from "./texts.js";
import { Thread } from "./threads.js";

export class Workspace implements Services {
  folders: string[] = [];
  trusted = false;
  readonly threads: Services["threads"] = [new Thread(), new Thread()];
  readonly #checker = new Thread();
  #checksOnSave = false;
  readonly #projects = new Set<OpenProject>();
  /** Open files for which no project was found. Saving one starts another search. */
  readonly #filesWithoutProject = new Set<string>();
  /** Searches run in turn, so that files which are opened together share a project. */
  #searching: Promise<unknown> = Promise.resolve();
  #lastWarning = "";

  constructor(
    readonly texts: Texts,
    readonly publisher: Publisher,
    private readonly show: (message: string) => void,
  ) {}

  /** Takes the client's settings. One that's left out stays as it is. */
  configure(settings: { trusted?: unknown; checkOnSave?: unknown } | null | undefined): void {
    const { trusted = this.trusted, checkOnSave = this.#checksOnSave } = settings ?? {};
    const wasTrusted = this.trusted;
    this.trusted = trusted === true;
    this.#checksOnSave = checkOnSave === true;
    if (this.trusted === wasTrusted) return;
    // Trust enables plugins, which may add formats and documents, so find the projects again.
    for (const project of this.#projects) this.#close(project);
    this.#filesWithoutProject.clear();
    for (const file of this.texts.open.keys()) this.projectOf(file);
  }

  edited(file: string, document: TextDocument): void {
    this.texts.set(file, document);
    const owners = this.#ownersOf(file);
    for (const project of owners) project.edited(file);
    if (owners.length === 0) this.projectOf(file);
  }

  async saved(file: string): Promise<void> {
    this.#filesWithoutProject.delete(file);
    // A file that was its own project may have been included in another one since.
    for (const project of this.#ownersOf(file)) if (project.input === file) this.#close(project);
    const project = await this.projectOf(file);
    if (!project || !this.#checksOnSave) return;
    if (!this.trusted) return this.warn('samples are checked only when "trusted" is set, since that runs their code');
    try {
      const findings = await this.#checker.run("checkSamples", { ...project.job(), file });
      if (this.texts.open.has(file)) this.publisher.replace(file, findings);
    } catch (error) {
      this.warn((error as Error).message);
    }
  }

  closed(file: string): void {
    this.texts.delete(file);
    this.#filesWithoutProject.delete(file);
    this.publisher.replace(file, []);
    const open = [...this.texts.open.keys()];
    for (const project of this.#ownersOf(file)) {
      if (open.some((other) => project.has(other))) project.readSoon();
      else this.#close(project);
    }
  }

  async projectOf(file: string): Promise<OpenProject | undefined> {
    const [known] = this.#ownersOf(file);
    if (known) return known;
    const search = this.#searching.then(() => this.#ownersOf(file)[0] ?? this.#find(file));
    this.#searching = search;
    return search;
  }

  async indexes(): Promise<SymbolIndex[]> {
    await this.#searching;
    return [...this.#projects].map(({ index }) => index);
  }

  warn(message: string): void {
    if (message !== this.#lastWarning) this.show(message);
    this.#lastWarning = message;
  }

  async #find(file: string): Promise<OpenProject | undefined> {
    if (this.#filesWithoutProject.has(file)) return undefined;
    const { trusted, folders } = this;
    const texts = this.texts.open;
    const job = { file, folders, trusted, texts };
    const reading = await this.threads[0].run("find", job).catch((error: Error) => this.warn(error.message));
    if (trusted !== this.trusted) return this.#find(file);
    if (!reading) {
      this.#filesWithoutProject.add(file);
      return undefined;
    }
    for (const project of this.#projects) if (project.input === reading.input) this.#close(project);
    const project = new OpenProject(reading, texts, file, this);
    for (const other of this.#projects) if (project.has(other.input)) this.#close(other);
    this.#projects.add(project);
    return project;
  }

  #ownersOf(file: string): OpenProject[] {
    return [...this.#projects].filter((project) => project.has(file));
  }

  #close(project: OpenProject): void {
    this.#projects.delete(project);
    project.close();
  }
}
