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
    edit,
    encoder,
    export,
    hover,
    pair,
    project,
    renames,
    review,
    sight,
    sync,
)
from enface_server.server import Server


def register(server: Server) -> None:
    standard = (configuration, sync, renames, copies, drafts, diagnostics, hover, definition, code_actions, commands)
    for feature in (*standard, pair, alignment, anchors, review, edit, export, encoder, sight, project):
        feature.register(server)
