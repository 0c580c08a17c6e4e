/** From a computer without Python to a working hover, and then an update: in real VS Code, behind a proxy. */
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, realpathSync, rmSync } from "node:fs";
import { after, before, test } from "node:test";
import { onPath } from "../src/server/programs";
import { EXAMPLE, scratch, write } from "./files";
import { Host } from "./host";
import { CLOSED, Mirror, pythonList } from "./mirror";
import { eventually, PATIENCE, type Workbench } from "./workbench";

const [host, mirror, root] = [new Host(), new Mirror(), scratch()];
const servers = () => readdirSync(host.storage).filter((name) => name.startsWith("server"));
const settings = (values: object) => ({ ".vscode/settings.json": JSON.stringify(values) });

function click(vscode: Workbench, notification: string, name: string): Promise<void> {
  return vscode.notification(notification).getByRole("button", { name }).click();
}

async function hovers(vscode: Workbench): Promise<void> {
  await vscode.goTo(EXAMPLE["lighthouse.fr.md"], "enfants doivent");
  await vscode.hover("Children must be accompanied");
}

before(async () => {
  await mirror.start();
  write(root, { "pythons.json": pythonList(`http://${CLOSED}/python.tar.gz`) });
  await host.start({
    serverOnPath: false,
    hasEncoder: false,
    variables: {
      UV_PYTHON_DOWNLOADS_JSON_URL: `${root}/pythons.json`,
      HF_HUB_OFFLINE: "0",
      no_proxy: "",
      NO_PROXY: "",
    },
    settings: {
      "http.proxy": mirror.address,
      "enface.mirror.libraries": `http://${CLOSED}/simple`,
      "enface.mirror.encoder": `http://${CLOSED}/hub`,
    },
  });
});
after(async () => {
  await host.stop();
  mirror.stop();
  rmSync(root, { recursive: true });
});

test("one click brings Python, the server and the encoder, after a failure and a change of mind", () => {
  assert.equal(spawnSync("/bin/sh", ["-c", "command -v python3 || command -v python"], { env: host.env }).status, 127);
  const decoy = `${mirror.address}/decoy`;
  const config = { "uv.toml": `[[index]]\nurl = "${decoy}"\n` };
  // As where the home folder is the workspace.
  write(`${host.storage}/..`, config);
  const files = { ...EXAMPLE, ...config, ...settings({ "enface.mirror.libraries": decoy }) };
  return host.window(files, async (vscode) => {
    await vscode.open("lighthouse.fr.md");
    await vscode.notification("Python (about 30 MB), libraries (about 190 MB) and the encoder").waitFor();
    await vscode.screenshot("install-offer");
    assert.equal(mirror.count(/python|simple/), 0);
    mirror.fault = (_, response) => response.writeHead(404).end();
    await click(vscode, "Enface needs its server", "Install");
    await vscode.notification(`could not download Python: ${CLOSED} has no file /python.tar.gz`).waitFor();
    await vscode.screenshot("install-failure");

    mirror.fault = undefined;
    mirror.hold(/llvmlite.*whl$/);
    await click(vscode, "could not download Python", "Try Again");
    await vscode
      .notification("Installing Enface")
      .getByText(/libraries, [1-9]\d+ of 1\d\d MB/)
      .waitFor();
    await vscode.screenshot("installing");
    await click(vscode, "Installing Enface", "Cancel");
    await eventually(() => assert.deepEqual(servers(), []));

    mirror.hold(/safetensors/);
    await vscode.status.getByText("Enface: no server").click();
    await click(vscode, "Enface needs its server", "Install");
    await vscode.notification("Installing Enface: preparing for this computer").waitFor();
    await vscode.status.getByText("→ fr: 2 findings").waitFor({ timeout: 4 * PATIENCE });
    await vscode.page.locator(".statusbar-item", { hasText: "Fetching the encoder: 5 of 476 MB" }).waitFor();
    await hovers(vscode);
    await vscode.screenshot("installed");
    assert.equal(await vscode.page.locator(".notification-toast").count(), 0);
    const python = realpathSync(`${host.storage}/${servers().join()}/bin/python`);
    assert.ok(python.startsWith(`${host.storage}/python/`), python);

    mirror.hold();
    await vscode.status.getByText("→ fr: 3 findings").waitFor({ timeout: 2 * PATIENCE });
    assert.deepEqual([mirror.count(/decoy/), mirror.count(/python\.tar/)], [0, 2]);
  });
});

test("an update that fails leaves the server working, and two windows make one update, with a chosen Python", () => {
  const [earlier] = servers();
  write(host.storage, { [`${earlier}/enface-wheel.sha256`]: "of an earlier release" });
  const old = {
    "old-python": "#!/bin/sh\necho too old; exit 1\n",
    ...settings({ "enface.pythonPath": "./old-python" }),
  };
  return host.window({ ...EXAMPLE, ...old }, async (vscode) => {
    await vscode.open("lighthouse.fr.md");
    await click(vscode, "comes with a new server", "Update");
    await vscode.notification("enface.pythonPath: too old. The server that you had is unchanged.").waitFor();
    write(vscode.folder, settings({ "enface.pythonPath": onPath("python") }));
    await hovers(vscode);

    const fetched = mirror.count(/llvmlite.*whl$/);
    mirror.hold(/llvmlite.*whl$/);
    await host.window(EXAMPLE, async (other) => {
      await other.open("lighthouse.fr.md");
      await other.notification("comes with a new server").waitFor();
      await vscode.command("Enface: Install the Server");
      await vscode.notification("Installing Enface: downloading the libraries").waitFor();
      await click(other, "comes with a new server", "Update");
      await other.notification("waiting for another window").waitFor();
      mirror.hold();
      await other.notification("Installing Enface").waitFor({ state: "hidden", timeout: 2 * PATIENCE });
      await hovers(other);
    });
    await hovers(vscode);
    assert.equal(mirror.count(/llvmlite.*whl$/), fetched + 1);
    const made = servers().filter((name) => name !== earlier);
    assert.equal(made.length, 1);
    assert.ok(!readFileSync(`${host.storage}/${made.join()}/pyvenv.cfg`, "utf8").includes(host.storage));
    assert.equal(readdirSync(`${host.storage}/${made.join()}/enface-users`).length, 2);
  });
});
