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
    drafts,
    encoder,
    export,
    hover,
    pair,
    renames,
    review,
    sight,
    sync,
)
from enface_server.server import Server


def register(server: Server) -> None:
    standard = (configuration, sync, renames, copies, drafts, diagnostics, hover, definition, code_actions, commands)
    for feature in (*standard, pair, alignment, anchors, review, export, encoder, sight):
        feature.register(server)
