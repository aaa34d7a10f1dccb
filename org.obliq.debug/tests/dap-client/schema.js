// Writes the protocol's JSON schema, which its package ships only in the form of TypeScript declarations.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createGenerator } from 'ts-json-schema-generator';

const declarations = readFileSync('node_modules/@vscode/debugprotocol/lib/debugProtocol.d.ts', 'utf8');
mkdirSync('../target', { recursive: true });
const path = '../target/dap.ts';
writeFileSync(path, declarations.replace(/export declare (module|namespace) DebugProtocol \{([^]*)\}/, '$2').replace(/^\s*(interface|type) /gm, 'export $1 '));
const schema = createGenerator({ path, type: '*', skipTypeCheck: true, additionalProperties: true, jsDoc: 'none' }).createSchema('*');
// All the numbers that an adapter sends are integers, which TypeScript cannot say.
writeFileSync('../target/dap-schema.json', JSON.stringify(schema).replaceAll('"number"', '"integer"'));
