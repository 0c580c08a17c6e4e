"""Small bilingual files, and their findings by way of the real engine."""

from enface.progress import silent
from enface.project.bilingual import bilingual_pair
from enface.project.jobs import align_pair
from enface.project.settings import Settings

SOUND = [
    ("The ferry leaves the harbour every morning.", "Le bac quitte le port tous les matins."),
    ("Children must stay with their parents.", "Les enfants doivent rester avec leurs parents."),
    ("You can buy a ticket on the boat.", "Vous pouvez acheter un billet sur le bateau."),
]


def unit(source, target, attributes="", state=""):
    state = state and f' state="{state}"'
    return f'<trans-unit id="@" {attributes}><source>{source}</source><target{state}>{target}</target></trans-unit>'


def xliff(*units, language="fr", header="", sound=SOUND):
    """Units 1 to 3 are sound. Each of the others is a pair of texts, or its XML."""
    written = (one if isinstance(one, str) else unit(*one) for one in (*sound, *units))
    body = "\n".join(one.replace('id="@"', f'id="{number}"') for number, one in enumerate(written, 1))
    return (
        '<xliff version="1.2" xmlns:sdl="s" xmlns:mq="m"><file original="a" source-language="en" '
        f'target-language="{language}"><header>{header}</header><body>\n{body}\n</body></file></xliff>'
    )


def xliff2(units, header=""):
    return f'<xliff version="2.0" srcLang="en" trgLang="fr" xmlns:slr="r"><file id="f">{header}{units}</file></xliff>'


def po(*entries, language="fr", plurals="nplurals=2; plural=n>1;"):
    """Each entry is a pair of texts, perhaps with its flags, or is written out."""
    header = f'msgid ""\nmsgstr "Language: {language}\\nContent-Type: text/plain; charset=UTF-8\\n'
    written = [f'{header}Plural-Forms: {plurals}\\n"\n']
    for entry in entries:
        if not isinstance(entry, str):
            source, target, *flags = (text.replace('"', '\\"') for text in entry)
            entry = "".join(f"#, {flag}\n" for flag in flags) + f'msgid "{source}"\nmsgstr "{target}"\n'
        written.append(entry)
    return "\n".join(written)


def aligned_file(folder, content, name="job.xlf", **settings):
    path = folder / name
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return align_pair(Settings(**settings), bilingual_pair(path), silent)


def told(folder, content, name="job.xlf", only=None, **settings):
    """Each finding, or each of one code, as "severity: message"."""
    findings = aligned_file(folder, content, name, **settings).findings()
    return [f"{one.severity}: {one.message}" for one in findings if only in (None, one.code)]
