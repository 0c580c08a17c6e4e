"""Fetching the publisher's files from Hugging Face. This is Enface's only use of the network.

`hf_hub_download` starts a file afresh after an interruption, and retries for minutes where there is no network. So
the files are streamed here, through the hub's own client, with its address, proxies and offline mode.
"""

import logging
import ssl
from collections.abc import Callable
from pathlib import Path
from urllib.parse import urlsplit

import huggingface_hub as hub
from huggingface_hub import constants

from enface.encoder.publisher import DESCRIPTION, FILES, NAME, REVISION, SIZE, File
from enface.errors import Cancelled, EnfaceError
from enface.progress import Progress

_log = logging.getLogger("enface")
_PROMPT_SECONDS = 4.0
"""How long a command that can do without the encoder waits to learn whether the hub answers."""
_ATTEMPTS = 3
"""In a row that bring nothing new."""


def in_hub_cache() -> Path | None:
    """The folder of a whole copy that another program has fetched."""
    found = hub.try_to_load_from_cache(NAME, FILES[0].name, revision=REVISION)
    folder = Path(found).parent if isinstance(found, str) else None
    return folder if folder and all(file.is_at(folder / file.name) for file in FILES) else None


def download(folder: Path, progress: Progress, patient: bool) -> None:
    """Bring the files into a folder, going on from what an interrupted run left there. One process at a time."""
    missing = [file for file in FILES if not file.is_at(folder / file.name)]
    if not missing:
        return
    if constants.HF_HUB_OFFLINE:
        raise EnfaceError("HF_HUB_OFFLINE is set")
    host = urlsplit(_address(missing[0])).netloc.rpartition("@")[2]
    done, quarter = SIZE - sum(file.size for file in missing), 1

    def report(size: int) -> None:
        nonlocal quarter
        progress("fetching the encoder", share := (done + size) / SIZE)
        if quarter <= 4 * share < 4:
            quarter = int(4 * share) + 1
            _log.info("%.0f%% of the encoder is fetched", 100 * share)

    try:
        if not patient:
            hub.get_session().head(
                _address(missing[0]), timeout=_PROMPT_SECONDS, follow_redirects=True
            ).raise_for_status()
        _log.warning("fetching the encoder from %s: %s; this is done once", host, DESCRIPTION)
        folder.mkdir(parents=True, exist_ok=True)
        for file in missing:
            _fetch(file, folder, report)
            done += file.size
    except (Cancelled, EnfaceError):
        raise
    except Exception as error:  # the hub's HTTP library, and so its errors, change between its releases
        raise EnfaceError(_cause(error, host)) from error


def _address(file: File) -> str:
    return hub.hf_hub_url(NAME, file.name, revision=REVISION)


def _fetch(file: File, folder: Path, report: Callable[[int], None]) -> None:
    part, failures = folder / f"{file.name}.part", 0
    part.touch()
    while (before := part.stat().st_size) < file.size:
        try:
            _extend(part, file, report)
        except Cancelled:
            raise
        except Exception:
            failures = failures + 1 if part.stat().st_size <= before else 0
            if failures == _ATTEMPTS:
                raise
        else:
            break
    if not file.is_at(part):
        part.unlink()
        raise EnfaceError(f"{file.name} came damaged: its checksum is not the publisher's")
    part.replace(folder / file.name)


def _extend(part: Path, file: File, report: Callable[[int], None]) -> None:
    headers = {"Range": f"bytes={part.stat().st_size}-", "Accept-Encoding": "identity"}
    timeout = constants.HF_HUB_DOWNLOAD_TIMEOUT
    with hub.get_session().stream(
        "GET", _address(file), headers=headers, timeout=timeout, follow_redirects=True
    ) as reply:
        reply.raise_for_status()
        with part.open("ab" if reply.status_code == 206 else "wb") as into:  # a server may ignore the range
            for chunk in reply.iter_bytes():
                into.write(chunk)
                if into.tell() > file.size:
                    return
                report(into.tell())


def _cause(error: Exception, host: str) -> str:
    if isinstance(error, OSError) and error.strerror:
        return f"{error.filename or host}: {error.strerror}"
    if status := getattr(getattr(error, "response", None), "status_code", None):
        return f"{host} answered with status {status}"
    if _began_with(error, ssl.SSLCertVerificationError):
        return f"the certificate of {host} is not trusted ({error})"
    if type(error).__name__ == "ProxyError":
        return f"the proxy would not connect to {host} ({error})"
    return f"{host} does not answer ({error or type(error).__name__})"


def _began_with(error: BaseException | None, kind: type[Exception]) -> bool:
    return error is not None and (isinstance(error, kind) or _began_with(error.__cause__ or error.__context__, kind))
