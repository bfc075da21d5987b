"""Files that are too large, damaged or something else are refused with the cause."""

import zipfile

import pytest

from tests.formats.shops import times_of

TABLE = {"S": [["Job", "Machine", "Time"], ["A", "Saw", 5]]}
SHEET = "xl/worksheets/sheet1.xml"


def rewritten(path, part, old, new):
    with zipfile.ZipFile(path) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    assert old in parts[part]
    parts[part] = parts[part].replace(old, new)
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return path


def ods(files, rows):
    text = '<table:table-cell office:value-type="string"><text:p>{}</text:p></table:table-cell>'
    body = "".join(
        f"<table:table-row>{''.join(map(text.format, row))}</table:table-row>" for row in TABLE["S"]
    )
    with zipfile.ZipFile(files.folder / "shop.ods", "w") as archive:
        archive.writestr("content.xml", f'<doc><table:table table:name="S">{body}{rows}</table:table></doc>')
    return files.folder / "shop.ods"


@pytest.mark.parametrize("tag", [b'<c r="XFD1000000">', b"<c t='n' r='XFD1000000'>"])
def test_one_cell_in_the_far_corner(files, tag):
    path = rewritten(
        files.book(TABLE), SHEET, b"</sheetData>", b'<row r="1000000">%s<v>1</v></c></row></sheetData>' % tag
    )
    assert "row 1,000,000 and column XFD" in files.refusal(path)


def test_a_million_empty_rows_that_are_only_claimed_or_formatted(files):
    path = rewritten(files.book(TABLE), SHEET, b"A1:C2", b"A1:XFD1048576")
    rewritten(path, SHEET, b"</sheetData>", b'<row r="1048576"><c r="XFD1048576" s="0"/></row></sheetData>')
    assert times_of(files.open(path)) == [5]


def test_repeats_in_an_ods_file(files):
    row = (
        '<table:table-row table:number-rows-repeated="1000000">'
        '<table:table-cell table:number-columns-repeated="1024" {}/></table:table-row>'
    )
    assert times_of(files.open(ods(files, row.format("")))) == [5]
    assert "limit" in files.refusal(ods(files, row.format('office:value-type="float" office:value="1"')))


def test_a_workbook_that_unpacks_hugely(files):
    path = files.book(TABLE)
    with (
        zipfile.ZipFile(path, "a", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
        archive.open("xl/big.xml", "w") as part,
    ):
        for _ in range(501):
            part.write(bytes(2**20))
    assert "unpacks to more than 500 MB" in files.refusal(path)


def test_a_file_over_50_megabytes(files):
    with (files.folder / "big.csv").open("wb") as file:
        file.truncate(50 * 2**20 + 1)
    assert "limit of 50 MB" in files.refusal(files.folder / "big.csv")


def test_too_many_operations_or_machines(files):
    def table(rows):
        return "job,machine,time\n" + "".join(f"{job},{machine},1\n" for job, machine in rows)

    assert len(times_of(files.open(table((f"J{n // 10}", f"M{n % 200}") for n in range(20_000))))) == 20_000
    assert "20,000 operations" in files.refusal(table((f"J{n // 10}", "M") for n in range(20_001)))
    assert "200 machines" in files.refusal(table(("J", f"M{n}") for n in range(201)))


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "is empty"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + bytes(range(256)), "is not a table"),
        (b"PK\x03\x04 and no more", "damaged"),
        (b"\xd0\xcf\x11\xe0 and no more", "damaged"),
        (b"\xd0\xcf\x11\xe0" + "EncryptedPackage".encode("utf-16-le"), "password"),
        (b"<html><table></table></html>", "web page"),
    ],
)
def test_files_that_are_no_workbook(files, content, cause):
    (files.folder / "shop.xlsx").write_bytes(content)
    assert cause in files.refusal(files.folder / "shop.xlsx")


def test_a_wrong_name_does_not_matter(files):
    assert times_of(files.open(files.book(TABLE, "shop.csv"))) == [5]
    assert times_of(files.open(files.text("job\tmachine\ttime\nA\tSaw\t5\n", "shop.xls"))) == [5]


def test_missing_files_and_folders_are_reported_together(files):
    text = files.refusal(files.folder / "gone.csv", files.folder)
    assert "There is no file" in text
    assert "that is a folder" in text
