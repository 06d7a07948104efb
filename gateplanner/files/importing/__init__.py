"""Reading other people's files, in six stages. Each hands a value to the next, and imports only earlier ones.

    sources     paths -> bytes                      `Source`
    sheets      bytes -> rows of text               `Inputs`
    tables      sheets -> rows with known columns   `Tables`
    movements   tables -> flights on one clock      `ScheduleRecords`
    turns       flights -> turns                    `PlacedTurn`
    case        turns and the other tables -> `Case` and `Plan`

`pipeline` runs them in order. All stages share `options`, `report`, `messages`, `questions`, `values` and `vocabulary`.
"""
