"""Enface's language server. Its interface is the protocol that docs/protocol.md describes, not these modules."""

import argparse


def main() -> None:
    """Run `enface-server`."""
    from importlib.metadata import version

    parser = argparse.ArgumentParser(
        prog="enface-server", description="Enface's language server. An editor starts it, and talks LSP to it."
    )
    parser.add_argument("--version", action="version", version=f"enface-server {version('enface')}")
    parser.add_argument("--stdio", action="store_true", help="talk on standard input and output (the only way)")
    parser.parse_args()

    from enface_server.process import run

    run(version("enface"))
