// Drives `obliq dap` with Microsoft's own test client. OBLIQ names the launcher, and SCRATCH a folder to work in.
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { env } from 'node:process';
import test from 'node:test';
import { DebugClient } from '@vscode/debugadapter-testsupport';

const PATIENCE_MILLIS = 90_000;

function write(name, text) {
  const path = join(env.SCRATCH, name);
  writeFileSync(path, text);
  return path;
}

test('hits a breakpoint in a closure that runs at another site', async (context) => {
  const server = write('server.obl', 'net_exportEngine("engine", "", 20);\n');
  const client = write(
    'client.obl',
    `let answer = net_importEngine("engine", "")(proc(n)
       n + 22
     end);
     sys_printText(fmt_int(answer) & "\\n");`,
  );
  const dap = new DebugClient(env.OBLIQ, 'dap', 'obliq', { env: { ...env, HOME: env.SCRATCH } });
  dap.defaultTimeout = PATIENCE_MILLIS;
  await dap.start();
  context.after(() => dap.stop());

  const stopped = dap.waitForEvent('stopped');
  await dap.hitBreakpoint({ programs: [server, client] }, { path: client, line: 2 });
  const { threadId } = (await stopped).body;
  const frames = (await dap.stackTraceRequest({ threadId })).body.stackFrames;
  assert.deepEqual(frames.map((frame) => frame.name), ['proc @ server', 'top level @ client']);
  const [locals] = (await dap.scopesRequest({ frameId: frames[0].id })).body.scopes;
  const { variables } = (await dap.variablesRequest(locals)).body;
  assert.deepEqual(variables.map(({ name, value }) => [name, value]), [['n', '20']]);

  await Promise.all([
    dap.assertOutput('stdout', '[client] 42\n', PATIENCE_MILLIS),
    dap.waitForEvent('terminated'),
    dap.continueRequest({ threadId }),
  ]);
});
