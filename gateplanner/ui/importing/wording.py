"""The importer's messages in the window's words, which name dialogs and never flags."""

from gateplanner.files.importing.flags import parse_note
from gateplanner.files.importing.messages import Message, Remedy
from gateplanner.files.importing.questions import error_message
from gateplanner.model.errors import InputError
from gateplanner.model.project import Project

_COLUMNS = "with Choose columns in the import report"
_FEWER_DAYS = "Export fewer days, or use Plan > Season > Open a season."
_ADVICE = {
    Remedy.NAME_SCHEDULE: "Choose a case folder, a project file or a schedule.",
    Remedy.NAME_ENCODING: "If that is wrong, save it as CSV UTF-8 and open it again.",
    Remedy.CORRECT_SHEET: "Its sheets are: {detail}.",
    Remedy.MAP_COLUMNS: "{detail} Rename or add the column.",
    Remedy.MAP_TIMES: "{detail} Rename or add the column.",
    Remedy.MAP_OTHER_TIME: "Rename or add the column.",
    Remedy.MAP_DIRECTION: "Add a column that says A or D.",
    Remedy.MAP_DATE: f"Give each row its date, and if need be read that column as Date, {_COLUMNS}.",
    Remedy.SWAP_TIMES: "If each row is a flight from one airport to another, add origin and destination columns; "
    "if the columns are swapped, exchange their names.",
    Remedy.ZONE_FOR_LOCAL_TIME: "For local time, open the file again and say where the airport is.",
    Remedy.ZONE_FOR_CLOCK_CHANGE: "To follow the clock change, open the file again and say where the airport is.",
    Remedy.CORRECT_AIRPORT: "It has flights at {detail}.",
    Remedy.CORRECT_CARRIER: "It has flights of {detail}.",
    Remedy.NAME_DATE: "For another day, add a date column or put the date in the file's name.",
    Remedy.CORRECT_DATE: "Its days run from {detail}.",
    Remedy.FEWER_ROWS: _FEWER_DAYS,
    Remedy.FEWER_MOVEMENTS: _FEWER_DAYS,
    Remedy.FEWER_FLIGHTS: "Choose fewer days or one airline.",
    Remedy.SKIP_BAD_ROWS: "Correct or delete these rows.",
}
"""The other remedies need no words, since a dialog offers them."""


def in_window_words(message: Message) -> str:
    if message.remedy is None or message.remedy not in _ADVICE:
        return message.problem
    return f"{message.problem} {_ADVICE[message.remedy].format(detail=message.detail)}"


def error_text(error: InputError) -> str:
    return in_window_words(error_message(error))


def notes_text(project: Project) -> str:
    """A project that the command line or the API saved has its notes in their words."""
    return "\n".join(in_window_words(parse_note(note)) for note in project.notes)
