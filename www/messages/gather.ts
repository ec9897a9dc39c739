// One language's files as one list of sentences.

export interface Tree {
  [key: string]: string | Tree;
}

/** `files` are by path. A method's sentences go under its id, and those that all share under `*`. */
export function gather(files: Record<string, Tree>): Map<string, string> {
  const prefixOf = (path: string): string => {
    const method = path.endsWith("all-methods.json")
      ? "*"
      : /\/methods\/(.+)\.json$/.exec(path)?.[1];
    return method ? `method.${method}.` : "";
  };
  return new Map(Object.entries(files).flatMap(([path, tree]) => entries(tree, prefixOf(path))));
}

function entries(tree: Tree, prefix: string): [string, string][] {
  return Object.entries(tree).flatMap(([key, value]): [string, string][] =>
    typeof value === "string" ? [[prefix + key, value]] : entries(value, `${prefix}${key}.`),
  );
}
