// Reads a JSON array of Kubernetes objects, prints what is wrong with them, and fails if anything is.
// The models check types, enumerations and required fields, but let unknown fields pass. TypeScript finds those.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { json } from "node:stream/consumers";
import { fileURLToPath } from "node:url";

const LIBRARIES = {
  "keda.sh": "@kubernetes-models/keda",
  "monitoring.coreos.com": "@kubernetes-models/prometheus-operator",
};
const modules = fileURLToPath(new URL("node_modules", import.meta.url));
const folder = mkdtempSync(join(modules, ".objects-"));
const sources = [];

try {
  for (const object of await json(process.stdin)) {
    const { apiVersion, kind } = object;
    const model = `${LIBRARIES[apiVersion.split("/")[0]] ?? "kubernetes-models"}/${apiVersion}/${kind}`;
    try {
      new (await import(model))[kind](object).validate();
    } catch (error) {
      console.log(`${kind}: ${error.message}`);
      process.exitCode = 1;
      continue;
    }
    const source = `${kind}-${sources.length}.mts`;
    const code = `import type { I${kind} } from "${model}";\n(${JSON.stringify(object)}) satisfies I${kind};\n`;
    writeFileSync(join(folder, source), code);
    sources.push(source);
  }
  const compilerOptions = { strict: true, noEmit: true, skipLibCheck: true, module: "preserve", types: [] };
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions, files: sources }));
  if (sources.length > 0 && spawnSync(join(modules, ".bin", "tsc"), { cwd: folder, stdio: "inherit" }).status !== 0) {
    process.exitCode = 1;
  }
} finally {
  rmSync(folder, { recursive: true });
}
