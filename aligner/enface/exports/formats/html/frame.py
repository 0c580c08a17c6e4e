"""What every page has: it loads nothing, and runs nothing but its own script."""

from base64 import b64encode
from hashlib import sha256
from html import escape
from importlib.resources import files


def page(title: str, body: str, style: str, script: str) -> bytes:
    policy = f"default-src 'none'; base-uri 'none'; style-src {_digest(style)}; script-src {_digest(script)}"
    return f"""<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="{policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<meta name="generator" content="Enface">
<title>{escape(title)}</title>
<style>{style}</style>
</head>
<body>
{body}
<script>{script}</script>
</body>
</html>
""".encode()


def asset(name: str) -> str:
    return files(__package__).joinpath(name).read_text("utf-8")


def choice(name: str, value: str, count: int, meaning: str) -> str:
    """A box among the filters."""
    return (
        f'<label title="{escape(meaning)}"><input type="checkbox" name="{name}" value="{escape(value)}" checked> '
        f"{escape(value)} <b>{count:,}</b></label>"
    )


def _digest(content: str) -> str:
    return f"'sha256-{b64encode(sha256(content.encode()).digest()).decode()}'"
