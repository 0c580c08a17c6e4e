/** The steps of an installation, with the real uv against a mirror that fails. It needs no editor. */
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, utimesSync } from "node:fs";
import { createServer } from "node:https";
import type { AddressInfo } from "node:net";
import { after, afterEach, before, test } from "node:test";
import { causeOf } from "../src/server/installing/causes";
import { kitIn } from "../src/server/installing/kit";
import { isolated, type Network, variables } from "../src/server/installing/network";
import { Shelf } from "../src/server/installing/shelf";
import { makeServer, StepFailure } from "../src/server/installing/steps";
import { inTurn } from "../src/server/installing/turn";
import { onPath } from "../src/server/programs";
import { scratch, write } from "./files";
import { CLOSED, Mirror, onDisk } from "./mirror";

const [root, mirror] = [scratch(), new Mirror()];
/** A user's name, which is in all these paths, may have anything in it. */
const home = `${root}/Zoé O'Neil, trad #1`;
const storage = write(`${home}/storage`, { ".keep": "" });
cpSync("dist", `${home}/dist`, { recursive: true });
const kit = kitIn(`${home}/dist`);

before(() => mirror.start());
afterEach(() => (mirror.fault = undefined));
after(() => {
  mirror.stop();
  rmSync(root, { recursive: true });
});

/** What the user is told. With a mirror of the libraries, this machine's Python is used. */
async function failure(given: Network, more: NodeJS.ProcessEnv = {}): Promise<string> {
  const network = { pythonMirror: `${root}/nowhere`, libraryMirror: `${root}/nowhere`, ...given };
  const env = { PATH: process.env.PATH, HOME: home, UV_HTTP_RETRIES: "0", ...more };
  const python = given.libraryMirror && onPath("python");
  const job = { kit, storage, network, python, env, signal: new AbortController().signal, say() {}, log() {} };
  const error = await makeServer(new Shelf(storage, "").newFolder(), job).catch((error: unknown) => error);
  assert.ok(error instanceof StepFailure);
  return `${error.aim}: ${causeOf(error.message, storage, variables(network, env)).text}`;
}

test("a mirror on disk is asked for the publisher's archive, and another file is refused", async () => {
  const pythonMirror = `${home}/pythons`;
  const lacking = await failure({ pythonMirror });
  const file = /^download Python: the mirror lacks (.*\/pythons\/\d+\/cpython-3\.11\..*\.tar\.gz)\.$/.exec(
    lacking,
  )?.[1];
  assert.ok(file, lacking);
  cpSync(`${onDisk()}/python.tar.gz`, file);
  assert.match(await failure({ pythonMirror }), /the file that came is not the publisher's/);
});

for (const [what, status, body, cause] of [
  ["a missing file", 404, "", /127\.0\.0\.1:\d+ has no file \/\d+\/cpython-3\.11/],
  ["a refusal", 403, "", /refused access \(status 403\)/],
  ["a fault of the server", 503, "", /has a fault; try again later \(status 503\)/],
  ["a hotel's login page", 200, "<p>Welcome to our network</p>", /login page/],
] as const) {
  test(`${what} is named`, async () => {
    mirror.fault = (_, response) => response.writeHead(status).end(body);
    assert.match(await failure({ pythonMirror: mirror.address }), cause);
  });
}

test("no connection, silence, a broken connection and the faults of a proxy are told apart", async () => {
  const pythonMirror = `https://${CLOSED}`;
  assert.match(await failure({ pythonMirror }), /there is no connection to 127\.0\.0\.1:9 \(Connection refused/);
  assert.match(await failure({ pythonMirror, proxy: mirror.address }), /the proxy wants a user name and password/);
  assert.match(await failure({ pythonMirror, proxy: mirror.address, noProxy: ["127.0.0.1"] }), /no connection/);
  const unreachable = await failure({ pythonMirror: mirror.address, proxy: `http://zoe:secret@${CLOSED}/` });
  assert.match(unreachable, /: the proxy 127\.0\.0\.1:9 cannot be reached/);
  mirror.fault = () => true;
  assert.match(await failure({ pythonMirror: mirror.address }, { UV_HTTP_TIMEOUT: "1" }), /did not answer in time/);
  mirror.fault = (_, response) => response.destroy();
  assert.match(await failure({ pythonMirror: mirror.address }), /the connection broke off/);
});

test("a certificate is refused until the system trusts it", async (t) => {
  const [key, cert] = [`${root}/key.pem`, `${root}/cert.pem`];
  const options = "req -x509 -newkey rsa:2048 -nodes -subj /CN=mirror -addext subjectAltName=IP:127.0.0.1".split(" ");
  const files = ["-addext", "basicConstraints=CA:FALSE", "-keyout", key, "-out", cert];
  execFileSync("openssl", [...options, ...files], { stdio: "ignore" });
  const server = createServer({ key: readFileSync(key), cert: readFileSync(cert) }, (_, to) => to.writeHead(404).end());
  t.after(() => server.close());
  await once(server.listen(0, "127.0.0.1"), "listening");
  const pythonMirror = `https://127.0.0.1:${(server.address() as AddressInfo).port}`;
  assert.match(await failure({ pythonMirror }), /the certificate of 127\.0\.0\.1:\d+ is not trusted/);
  assert.match(await failure({ pythonMirror }, { SSL_CERT_FILE: cert }), /has no file/);
});

test("a library that is refused, missing, too new or for another computer is named", async () => {
  mirror.fault = (_, response) => response.writeHead(401).end();
  assert.match(await failure({ libraryMirror: `${mirror.address}/simple` }), /refused access \(status 401\)/);

  const libraryMirror = `${home}/wheels`;
  assert.equal(await failure({ libraryMirror }), `install its libraries: the mirror lacks ${libraryMirror}.`);
  cpSync(`${onDisk()}/wheels`, libraryMirror, { recursive: true, filter: (file) => !file.includes("/numba-") });
  assert.match(await failure({ libraryMirror }), /has no library numba\./);
  write(libraryMirror, { "numba-99.0-py3-none-any.whl": "" });
  assert.match(await failure({ libraryMirror }), /has no version of numba that Enface can use/);
  write(libraryMirror, { "numba-0.62.0-cp311-cp311-win_amd64.whl": "" });
  assert.match(await failure({ libraryMirror }), /numba was found, but no build of it for this computer/);
});

test("the system's own refusals are known by their numbers, and an unknown cause gets no advice", () => {
  const told = (cause: string) => causeOf(`error: Failed\n  cause: ${cause}\n\nhint: a guess`, "/store", {}).text;
  assert.match(told("Aucun espace disponible (os error 28)"), /^the disk is full.* \/store\.$/);
  assert.match(told("`/a`: Refusé (os error 13)"), /^the system denied permission \(`\/a`: Refusé\).* \/store\.$/);
  assert.equal(told("something new"), "something new");
});

test("settings come before variables, of which those for the user's own projects are dropped", () => {
  const inherited = { https_proxy: "a", UV_INDEX_URL: "b", UV_HTTP_TIMEOUT: "9", UV_OVERRIDE: "c", PYTHONHOME: "d" };
  const kept = { UV_HTTP_TIMEOUT: "9" };
  assert.deepEqual(variables({ proxy: "" }, isolated(inherited)), { ...kept, https_proxy: "a", UV_INDEX_URL: "b" });
  assert.deepEqual(variables({ proxy: "p", libraryMirror: "m" }, isolated(inherited)), {
    ...kept,
    HTTPS_PROXY: "p",
    HTTP_PROXY: "p",
    UV_DEFAULT_INDEX: "m",
  });
});

test("the server of release 0.1 serves until it is replaced, and one in use is kept", async () => {
  const dead = execFileSync("sh", ["-c", "echo $$"], { encoding: "utf8" }).trim();
  const whole = (name: string, digest: string) => ({
    [`${name}/bin/python`]: "#!",
    [`${name}/enface-wheel.sha256`]: digest,
  });
  const folder = write(`${root}/shelf`, { ...whole("server", "old"), "server-4/bin/python": "#!" });
  const shelf = new Shelf(folder, "new");
  assert.deepEqual(await shelf.best(), { folder: `${folder}/server`, current: false });
  await shelf.use(`${folder}/server`);
  write(folder, { ...whole("server-2", "new"), ...whole("server-3", "other"), [`server-3/enface-users/${dead}`]: "" });
  await shelf.tidy();
  assert.deepEqual(readdirSync(folder), ["server", "server-2"]);
});

test("the lock of a window that died is taken over, and that of a living one is not", async () => {
  const lock = `${storage}/installing.lock`;
  const takeTurn = () =>
    inTurn(
      storage,
      () => assert.fail("waiting"),
      () => Promise.resolve(),
    );
  write(storage, { "installing.lock": String(process.ppid) });
  await assert.rejects(takeTurn(), /waiting/);
  utimesSync(lock, 0, 0);
  await takeTurn();
  write(storage, { "installing.lock": execFileSync("sh", ["-c", "echo $$"]) });
  await takeTurn();
  assert.equal(existsSync(lock), false);
});
