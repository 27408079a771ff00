/** `import()`, for a module that isn't known until bdoc runs. It stays out of the bundled parts, which can't import. */
export function importModule<Module>(specifier: string): Promise<Module> {
  return import(specifier);
}
