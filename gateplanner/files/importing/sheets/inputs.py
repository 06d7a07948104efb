"""What the sheets stage hands on: all that was given, parsed but not yet interpreted."""

from dataclasses import dataclass, field

from gateplanner.files.importing.sheets.bts import BtsFile
from gateplanner.files.importing.sheets.sheet import Sheet
from gateplanner.files.importing.sheets.ssim import SsimFile
from gateplanner.files.importing.sources.decoding import decode
from gateplanner.files.importing.sources.locate import Source
from gateplanner.files.project.settings_file import settings_from_text
from gateplanner.model.airport.settings import Settings
from gateplanner.model.project import Project

NetworkFile = BtsFile | SsimFile
"""A file in a fixed format that lists the flights of many airports."""


@dataclass(frozen=True)
class SheetFile:
    """The sheets of one file."""

    sheets: list[Sheet]
    kind: str = ""
    """Which table it must be, where a flag or the plain form's file name says so."""
    found: bool = False
    """As `Source.found`."""


@dataclass
class Inputs:
    name: str = "Untitled"
    books: list[SheetFile] = field(default_factory=list)
    networks: list[NetworkFile] = field(default_factory=list)
    settings: Source | None = None
    project: Project | None = None
    ignored: list[str] = field(default_factory=list)
    """For each file of a folder that was left unread, the reason."""

    def read_settings(self) -> tuple[Settings, str]:
        """The settings and the time zone."""
        if self.settings is None:
            return Settings(), ""
        text, _ = decode(self.settings.name, self.settings.read())
        return settings_from_text(self.settings.name, text)
