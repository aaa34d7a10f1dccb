// Makes target/obliq-VERSION.vsix from the sources and the distribution that Maven has built.
import { createVSIX } from "@vscode/vsce";
import { build } from "esbuild";
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import process from "node:process";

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
  LICENSE: "../LICENSE",
  "obliq/bin": `${distribution}/bin`,
  "obliq/lib": `${distribution}/lib`,
};
for (const [to, from] of Object.entries(contents)) {
  cpSync(from, `${stage}/${to}`, { recursive: true });
}
mkdirSync(`${stage}/syntaxes`);
execFileSync(process.env.JAVA_HOME ? `${process.env.JAVA_HOME}/bin/java` : "java", [
  ...["-cp", `${distribution}/lib/*`, "org.obliq.dsl.editors.GrammarPatterns"],
  ...["syntaxes/grammar.template.json", `${stage}/syntaxes/obliq.tmLanguage.json`],
  ...["syntaxes/configuration.template.json", `${stage}/language-configuration.json`],
]);
const published = { ...manifest, scripts: undefined, devDependencies: undefined };
writeFileSync(`${stage}/package.json`, JSON.stringify(published, null, 2));
writeFileSync(`${stage}/.vscodeignore`, "");
await createVSIX({
  cwd: resolve(stage),
  packagePath: resolve(`target/obliq-${manifest.version}.vsix`),
  dependencies: false,
  allowMissingRepository: true,
});
