"""Validation against the formats' published schemas."""

from functools import cache
from pathlib import Path

from lxml import etree

from tests.shared_data import SHARED

SCHEMAS = SHARED / "schemas"


@cache
def schema(format, its=False):
    if format == "tmx":
        return etree.DTD(str(SCHEMAS / "tmx14.dtd"))
    if format == "xliff2":
        return etree.XMLSchema(file=str(SCHEMAS / "xliff_core_2.0.xsd"))
    paths = {"urn:oasis:names:tc:xliff:document:1.2": SCHEMAS / "xliff-core-1.2-strict.xsd"}
    if its:
        paths["http://www.w3.org/2005/11/its"] = Path(__file__).with_name("its.xsd")
    imports = "".join(f'<import namespace="{name}" schemaLocation="{path.as_uri()}"/>' for name, path in paths.items())
    return etree.XMLSchema(etree.XML(f'<schema xmlns="http://www.w3.org/2001/XMLSchema">{imports}</schema>'))


def assert_valid(content, format, its=False):
    schema(format, its).assertValid(etree.fromstring(content))
