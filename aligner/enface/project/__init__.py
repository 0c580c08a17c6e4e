"""Which files belong together, with what settings, and the one path from there to findings."""

from enface.project.bilingual import bilingual_files
from enface.project.config import CONFIG_NAME
from enface.project.orphans import adopt_orphan
from enface.project.pipeline import Pipeline
from enface.project.project import Project, find_project, find_source, find_translations
from enface.project.settings import FilePair, Settings

__all__ = [
    "CONFIG_NAME",
    "FilePair",
    "Pipeline",
    "Project",
    "Settings",
    "adopt_orphan",
    "bilingual_files",
    "find_project",
    "find_source",
    "find_translations",
]
