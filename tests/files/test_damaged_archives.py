import zipfile

import pytest

from gateplanner import InputError, load

ROWS = "".join(f"T{hour},2026-05-15 {hour:02}:00,2026-05-15 {hour:02}:50,A{hour}\n" for hour in range(24))


@pytest.mark.parametrize("method", [zipfile.ZIP_DEFLATED, zipfile.ZIP_LZMA, zipfile.ZIP_ZSTANDARD])
def test_an_archive_opens_whole_and_is_refused_in_plain_words_when_damaged(tmp_path, method):
    path = tmp_path / "day.zip"
    with zipfile.ZipFile(path, "w", method) as archive:
        archive.writestr("schedule.csv", f"turn,arrival,departure,gate\n{ROWS}")
    assert len(load(path).case.turns) == 24
    data = bytearray(path.read_bytes())
    data[50:90] = b"\xff" * 40
    path.write_bytes(data)
    with pytest.raises(InputError, match="damaged or incomplete"):
        load(path)
