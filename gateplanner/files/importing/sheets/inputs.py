"""What the sheets stage hands on: all that was given, parsed but not yet interpreted."""

from dataclasses import dataclass, field

from gateplanner.files.importing.sheets.bts import BtsFile
from gateplanner.files.importing.sheets.sheet import Sheet
from gateplanner.files.importing.sheets.slots import SlotFile
from gateplanner.files.importing.sheets.ssim import SsimFile
from gateplanner.files.importing.sources.decoding import decode
from gateplanner.files.importing.sources.locate import Source
from gateplanner.files.project.settings_file import with_settings_file
from gateplanner.maps.reading.features import MapFile
from gateplanner.model.airport.airport import Airport
from gateplanner.model.project import Project
from gateplanner.season.season import Season

NetworkFile = BtsFile | SsimFile | SlotFile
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
    maps: list[MapFile] = field(default_factory=list)
    settings: Source | None = None
    project: Project | None = None
    airport: Airport | None = None
    season: Season | None = None
    spare: list[Sheet] = field(default_factory=list)
    """The other files of a case folder that has no table named gates. One of them may list its stands."""
    ignored: list[str] = field(default_factory=list)
    """For each file of a folder that was left unread, the reason."""
    mended: list[str] = field(default_factory=list)
    """What had to be changed in the project's plans."""

    def base_airport(self) -> Airport:
        """The airport before any table is read: that of an airport file or a project, with `settings.json` on top."""
        if self.project and not self.airport:
            return self.project.case.airport
        airport = self.airport or Airport()
        if self.settings is None:
            return airport
        text, _ = decode(self.settings.name, self.settings.read())
        return with_settings_file(airport, self.settings.name, text)
