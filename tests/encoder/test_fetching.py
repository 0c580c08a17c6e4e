"""Real commands on a machine that has no encoder yet."""

import shutil
import ssl
import subprocess
from pathlib import Path

import pytest

from enface.encoder.publisher import NAME, REVISION, SIZE, VOCABULARY, WEIGHTS
from tests.batch.archive import Archive
from tests.cli.command import ENFACE, OMITTED, SOURCE, TARGET, as_process
from tests.encoder.hub import Hub

ALIGN = "align", SOURCE, TARGET, "--format", "json"
MB = 1_000_000


def notices(outcome):
    return [line for line in outcome.err.splitlines() if "encoder" in line]


def megabytes(folder):
    return sum(path.stat().st_size for path in Path(folder).rglob("*") if path.is_file()) / MB


def test_the_first_run_says_what_it_fetches_and_later_ones_ask_for_nothing(hub, machine):
    hub.breaks_at = [100 * MB, 200 * MB, 300 * MB, 400 * MB]
    first = as_process(*ALIGN, env=machine)
    assert first.status == 0 and first.out == as_process(*ALIGN).out
    assert f"{NAME}, 476 MB" in notices(first)[0] and "50% of the encoder is fetched" in first.err
    assert hub.sent == SIZE and megabytes(machine["ENFACE_CACHE"]) < 130
    assert {path for _, path, _ in hub.requests} == {f"/{NAME}/resolve/{REVISION}/{n}" for n in (VOCABULARY, WEIGHTS)}
    assert not any("Content-Length" in headers or "guide" in str(headers) for _, _, headers in hub.requests)

    hub.requests.clear()
    assert as_process(*ALIGN, env=machine) == (0, first.out, "")
    assert as_process("download", env=machine).status == 0 and not hub.requests

    vectors = next(Path(machine["ENFACE_CACHE"]).glob("encoder/vectors*.npy"))
    with vectors.open("r+b") as file:
        file.seek(30 * MB)
        file.write(b"damage")
    assert as_process(*ALIGN, env=machine).out == first.out and hub.sent == 2 * SIZE


@pytest.mark.parametrize("knows_ranges", [True, False])
def test_a_killed_download_goes_on_where_it_was(hub, machine, knows_ranges):
    hub.stalls_at, hub.knows_ranges = 300 * MB, knows_ranges
    with subprocess.Popen([*ENFACE, "download"], env=machine, stderr=subprocess.DEVNULL) as process:
        assert hub.stalled.wait(120)
        process.kill()
    hub.stalls_at, hub.sent = None, 0
    assert as_process("download", env=machine).status == 0
    assert (hub.sent < 200 * MB) == knows_ranges
    assert as_process(*ALIGN, env=machine | {"HF_HUB_OFFLINE": "1"}) == as_process(*ALIGN)


def test_runs_that_start_together_and_their_workers_fetch_one_copy(hub, machine, tmp_path):
    Archive(tmp_path).add_many(4)
    commands = [["batch", "en", "fr", "-o", "out", "--jobs", "2"], ALIGN]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "encoding": "utf-8", "env": machine}
    processes = [subprocess.Popen([*ENFACE, *command], **pipes) for command in commands]
    said = "".join(process.communicate()[0] for process in processes)
    assert [process.returncode for process in processes] == [0, 0]
    assert hub.sent == SIZE and said.count("fetching the encoder from") == 1 and "without it" not in said


@pytest.mark.parametrize(
    ("trouble", "cause"),
    [
        ("offline", "HF_HUB_OFFLINE is set"),
        ("gone", "does not answer"),
        ("refusing", "answered with status 403"),
        ("damaging", "its checksum is not the publisher's"),
    ],
)
def test_without_a_network_a_check_is_done_with_one_notice(hub, machine, trouble, cause):
    machine |= {"HF_HUB_OFFLINE": "1"} if trouble == "offline" else {}
    hub.status, hub.damages = 403 if trouble == "refusing" else None, trouble == "damaging"
    if trouble == "gone":
        hub.close()
    checked = as_process("check", SOURCE, TARGET, env=machine)
    assert checked.status == 1 and OMITTED[:40] in checked.out
    assert len([line for line in notices(checked) if "aligning without it" in line and cause in line]) == 1
    assert len(notices(checked)) == 1 + hub.damages and (trouble != "offline" or not hub.requests)

    refused = as_process("download", env=machine)
    assert refused.status == 2 and cause in refused.err and "Traceback" not in refused.err


def test_a_certificate_and_a_proxy_are_not_taken_for_silence(hub, machine, tmp_path):
    subject = ["-subj", "/CN=hub", "-addext", "subjectAltName=IP:127.0.0.1", "-keyout", "key", "-out", "certificate"]
    subprocess.run(["openssl", "req", "-x509", "-newkey", "rsa:2048", "-nodes", *subject], check=True)
    (context := ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)).load_cert_chain("certificate", "key")
    machine["HF_ENDPOINT"] = (secure := Hub(tmp_path, context)).address
    untrusted = as_process("download", env=machine)
    secure.close()
    assert "the certificate of 127.0.0.1" in untrusted.err
    through = {"https_proxy": hub.address, "HTTPS_PROXY": hub.address, "no_proxy": "", "NO_PROXY": ""}
    assert "the proxy would not connect to 127.0.0.1" in as_process("download", env=machine | through).err


def test_commands_with_many_files_and_workers_give_one_notice(machine, tmp_path):
    machine["HF_HUB_OFFLINE"] = "1"
    Archive(tmp_path).add_many(30)
    assert as_process("init", env=machine).status == 0
    for command in (["batch", "en", "fr", "-o", "out", "--jobs", "2"], ["check"], ["status"]):
        outcome = as_process(*command, env=machine)
        assert outcome.status in (0, 1) and len(notices(outcome)) == 1, outcome
    assert len(list(tmp_path.glob("out/**/*.tmx"))) == 30


def test_no_encoder_is_chosen_by_flag_variable_or_key_and_nothing_is_said(hub, machine, tmp_path):
    without = as_process(*ALIGN, "--encoder", "none", env=machine)
    assert without.status == 0 and not notices(without) and without.out != as_process(*ALIGN).out
    assert as_process(*ALIGN, env=machine | {"ENFACE_ENCODER": "none"}).out == without.out
    assert as_process(*ALIGN, "--encoder", "none", env=machine | {"ENFACE_ENCODER": "nowhere"}).out == without.out
    (tmp_path / "enface.toml").write_text('version = 1\nencoder = "none"\n')
    assert as_process(*ALIGN, env=machine).out == without.out
    assert "nowhere" in as_process(*ALIGN, env=machine | {"ENFACE_ENCODER": "nowhere"}).err
    assert not hub.requests


def test_a_downloaded_folder_serves_a_machine_without_a_network(hub, machine, tmp_path):
    assert as_process("download", "-o", "model", env=machine).status == 0
    shutil.rmtree(tmp_path / "cache/encoder")
    hub.requests.clear()
    assert as_process(*ALIGN, "--encoder", "model", env=machine).out == as_process(*ALIGN).out
    assert not hub.requests

    shutil.rmtree(tmp_path / "cache/encoder")
    vocabulary = tmp_path / "model" / VOCABULARY
    for content, cause in ((vocabulary.read_bytes()[::-1], "is damaged"), (b"", "is cut short"), (None, "no such")):
        vocabulary.unlink() if content is None else vocabulary.write_bytes(content)
        status, _, said = as_process(*ALIGN, "--encoder", "model", env=machine)
        assert status == 2 and f"{VOCABULARY}: {cause}" in said and said.count("\n") == 1
    shutil.rmtree(tmp_path / "model")


def test_a_copy_in_the_cache_of_hugging_face_is_used(hub, machine, files):
    snapshots = Path(machine["HF_HOME"], "hub", f"models--{NAME.replace('/', '--')}", "snapshots")
    snapshots.mkdir(parents=True)
    (snapshots / REVISION).symlink_to(files)
    assert as_process("download", env=machine).status == 0
    assert not hub.requests and (files / WEIGHTS).exists()
