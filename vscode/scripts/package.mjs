// Makes target/obliq-VERSION.vsix from the sources and the distribution that Maven has built.
import { createVSIX } from "@vscode/vsce";
import { build } from "esbuild";
import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";

const manifest = JSON.parse(readFileSync("package.json", "utf8"));
const distribution = `../org.obliq.cli/target/obliq-${manifest.version}/obliq`;
const stage = "target/extension";

rmSync(stage, { recursive: true, force: true });
await build({
  entryPoints: ["src/extension.ts"],
  outfile: `${stage}/out/extension.js`,
  bundle: true,
  minify: true,
  platform: "node",
  external: ["vscode"],
});
const contents = {
  "README.md": "README.md",
  "language-configuration.json": "language-configuration.json",
  syntaxes: "syntaxes",
  LICENSE: "../LICENSE",
  "obliq/bin": `${distribution}/bin`,
  "obliq/lib": `${distribution}/lib`,
};
for (const [to, from] of Object.entries(contents)) {
  cpSync(from, `${stage}/${to}`, { recursive: true });
}
const published = { ...manifest, scripts: undefined, devDependencies: undefined };
writeFileSync(`${stage}/package.json`, JSON.stringify(published, null, 2));
writeFileSync(`${stage}/.vscodeignore`, "");
await createVSIX({
  cwd: resolve(stage),
  packagePath: resolve(`target/obliq-${manifest.version}.vsix`),
  dependencies: false,
  allowMissingRepository: true,
});
