"""A module per feature. Each has `register(server)`."""

from enface_server.features import (
    alignment,
    anchors,
    code_actions,
    commands,
    configuration,
    copies,
    definition,
    diagnostics,
    encoder,
    export,
    hover,
    pair,
    review,
    sight,
    sync,
)
from enface_server.server import Server


def register(server: Server) -> None:
    standard = (configuration, sync, copies, diagnostics, hover, definition, code_actions, commands)
    for feature in (*standard, pair, alignment, anchors, review, export, encoder, sight):
        feature.register(server)
