import path from "node:path";
import { UsageError } from "../../source/diagnostics.js";
import { programsNamed, runProgram } from "../process.js";
import type { Workshop } from "../workshop.js";

export interface Interpreter {
  executable: string;
  /** Such as `3.11.2`. */
  version: string;
  /** The folder of `Python.h`, if that's installed. */
  headers: string | null;
  libraryFolder: string;
  library: string;
  /** Boost.Python is installed beside it, and so was built for it. */
  hasBoost: boolean;
  /** When its packages last changed. */
  packages: number[];
}

const DESCRIBE = `
import glob, json, os, platform, sys, sysconfig
headers = sysconfig.get_paths()["include"]
libraries = sysconfig.get_config_var("LIBDIR") or os.path.join(sys.base_prefix, "libs")
print(json.dumps({
    "executable": sys.executable,
    "version": platform.python_version(),
    "headers": headers if os.path.exists(os.path.join(headers, "Python.h")) else None,
    "libraryFolder": libraries,
    "library": "python" + (sysconfig.get_config_var("LDVERSION") or sysconfig.get_config_var("VERSION")),
    "hasBoost": bool(glob.glob(os.path.join(libraries, "*boost_python%d%d*" % sys.version_info[:2]))),
    "packages": [os.path.getmtime(folder) for folder in sys.path if folder.endswith("-packages") and os.path.isdir(folder)],
}))`;

/** The Python that the settings name, or else the first on the PATH that has Boost.Python, or else the first. */
export async function findInterpreter({ settings, limits }: Workshop): Promise<Interpreter> {
  const names = settings.python ? [settings.python] : ["python3", "python"];
  const found: Interpreter[] = [];
  for (const program of names.flatMap(programsNamed)) {
    const { failure, stdout } = await runProgram([program, "-c", DESCRIBE], path.dirname(program), {
      ...limits,
      seconds: 60,
    });
    if (!failure) found.push(JSON.parse(stdout));
    if (found.at(-1)?.hasBoost) break;
  }
  const best = found.find((it) => it.hasBoost) ?? found[0];
  if (best) return best;
  throw new UsageError(`can't run ${names[0]}; install Python 3 (apt-get install python3), or set python in [check]`);
}

/** Returns the environment for running Python. An embedded interpreter finds its library through the PATH. */
export function environmentFor({ executable }: Interpreter): Record<string, string> {
  return {
    PATH: [path.dirname(executable), process.env.PATH].join(path.delimiter),
    // NumPy would reserve memory for each core, and exceed the limit on a big machine.
    OPENBLAS_NUM_THREADS: "1",
    PYTHONDONTWRITEBYTECODE: "1",
    PYTHONHASHSEED: "0",
  };
}
