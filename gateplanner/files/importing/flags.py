"""Messages in the command line's words. The API uses them too, for `str(error)` and `Project.notes`."""

from gateplanner.files.importing.messages import Message, Remedy

_TEMPLATES = {
    Remedy.NAME_SCHEDULE: "{problem} Name a case folder, a project file or a schedule, or give --schedule.",
    Remedy.NAME_ENCODING: "{problem} If that is wrong, save it as CSV UTF-8 or give --encoding.",
    Remedy.CHOOSE_SHEET: "{problem} Give {choices}.",
    Remedy.CORRECT_SHEET: "{problem} Give --sheet one of: {detail}.",
    Remedy.MAP_COLUMNS: "{problem} {detail} Rename or add the column, or give {fields} with its name or number.",
    Remedy.MAP_TIMES: "{problem} {detail} Give --map arrival=COLUMN --map departure=COLUMN with their names or "
    "numbers; if each row is one movement, give --map time=COLUMN instead.",
    Remedy.MAP_OTHER_TIME: "{problem} Give --map {detail}=COLUMN with its name or number, "
    "or --map {detail}= if there is none.",
    Remedy.MAP_DIRECTION: "{problem} Name it with --map direction=COLUMN. If all rows are of one kind, give "
    "--map arrival={detail} or --map departure={detail}.",
    Remedy.MAP_DATE: '{problem} Give each row its date, and if need be name that column with --map "date={detail}".',
    Remedy.MAP_VALUES: '{problem} Say what each means, like --map-value "{detail}", or name another column with --map.',
    Remedy.SWAP_TIMES: "{problem} If each row is a flight from one airport to another, add origin and destination "
    "columns, or name them with --map origin=COLUMN,destination=COLUMN; if the times are swapped, give --map {detail}.",
    Remedy.CORRECT_MAPPING: "--map {detail}: {problem}",
    Remedy.CHOOSE_DATE_ORDER: "{problem} Give {choices}.",
    Remedy.CHOOSE_DECIMAL_MARK: "{problem} Give {choices}.",
    Remedy.NAME_ZONE: "{problem} Give the airport's zone with --zone (such as Europe/Paris) or --airport (CDG).",
    Remedy.ZONE_FOR_LOCAL_TIME: "{problem} Give --zone for local time.",
    Remedy.ZONE_FOR_CLOCK_CHANGE: "{problem} Give --zone to follow the clock change.",
    Remedy.NAME_AIRPORT: "{problem} Choose one with --airport.",
    Remedy.CHOOSE_AIRPORT: "{problem} Choose one with --airport: {detail}.",
    Remedy.CORRECT_AIRPORT: "{problem} Give --airport one of {detail}.",
    Remedy.CORRECT_CARRIER: "{problem} Give --carrier one of {detail}.",
    Remedy.NAME_DATE: "{problem} Give --date for another day.",
    Remedy.CORRECT_DATE: "{problem} Its days run from {detail}; give --date one that has flights.",
    Remedy.FEWER_ROWS: "{problem} Choose some days with --date, or use 'gateplanner season'.",
    Remedy.FEWER_MOVEMENTS: "{problem} Choose days with --date and --days, or use 'gateplanner season'.",
    Remedy.FEWER_FLIGHTS: "{problem} Choose a day with --date.",
    Remedy.SKIP_BAD_ROWS: "{problem} To go on regardless, give --skip-bad-rows.",
    Remedy.ADD_GATES: "{problem} Give --add-gates to add them.",
    Remedy.NAME_GATES: "{problem} Give --gates FILE for a layout, or --gate-count.",
}


def with_flags(message: Message) -> str:
    if message.remedy is None:
        return message.problem
    flag = "--" + message.remedy.option.replace("_", "-")
    choices = " or ".join(f"{flag} {_quoted(value)} ({meaning})" for value, meaning in message.choices.items())
    fields = " ".join(f"--map {field}=COLUMN" for field in message.choices)
    template = _TEMPLATES[message.remedy]
    return template.format(problem=message.problem, detail=message.detail, choices=choices, fields=fields)


def parse_note(note: str) -> Message:
    """The inverse of `with_flags` for a note, which a project file stores as text."""
    for remedy, template in _TEMPLATES.items():
        start, _, advice = template.partition("{problem}")
        if start or "--" not in advice or advice.count("{detail}") > 1:
            continue  # only errors are worded so, and they are not stored
        before, _, after = advice.partition("{detail}")
        problem, found, rest = note.rpartition(before)
        if found and (rest.endswith(after) if after else not rest):
            return Message(problem, remedy, rest.removesuffix(after))
    return Message(note)


def _quoted(value: str) -> str:
    return f'"{value}"' if " " in value else value
