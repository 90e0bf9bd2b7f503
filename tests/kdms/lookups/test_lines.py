import io

import openpyxl
import pytest

from flmcore.findings import Refused
from kdms.lookups.lines import Line, read_list

REX = Line("Rex", "Köln", "2", "007")


@pytest.mark.parametrize(
    ("data", "lines"),
    [
        ("Rex, Köln, 2, 007\n\nLux".encode(), [REX, Line("Lux")]),
        ("Rex\tKöln\t2\t007".encode("utf-16"), [REX]),
        ("Rex;Köln;2;007\r\n".encode("cp1252"), [REX]),
        (b"Kino,Ulm,Saal 2\nRex,Ulm,1\n", [Line("Kino", "Ulm", "Saal 2"), Line("Rex", "Ulm", "1")]),
        ("Code;Saal;Ort;Kino;Start\n007;2;Köln;Rex;20 Uhr\n".encode(), [REX]),
        (b"Site code,Screen\n12,1\n", [Line(screen="1", code="12")]),
        (b"Theater,City,State,Aud\nRex,Salem,OR,1\n,,,2\n", [Line("Rex", "Salem, OR", n) for n in "12"]),
        (b"Rex,Ulm,1\t\nLux,Ulm,2", [Line("Rex", "Ulm", "1"), Line("Lux", "Ulm", "2")]),
        (b"Rex, The;Salem, OR;1", [Line("Rex, The", "Salem, OR", "1")]),
        ("万达\uff0c北京\uff0c1号厅".encode(), [Line("万达", "北京", "1号厅")]),
        (b"Cinema,City,Country,Screen\nRex,Paris,US,1\n", [Line("Rex", "Paris, US", "1")]),
    ],
)
def test_a_list_is_read_with_or_without_a_header(data, lines):
    assert read_list(data)[0] == lines


def test_a_workbook_is_read():
    book, stream = openpyxl.Workbook(), io.BytesIO()
    for row in (["Week 12"], ["Cinema", "City", "Screen", "Our code"], ["Rex", "Köln", 2, "007"]):
        book.active.append(row)
    book.save(stream)
    assert read_list(stream.getvalue())[0] == [REX]


@pytest.mark.parametrize(
    ("data", "said"),
    [
        (b"Rex,Ulm,1\nRex,Ulm,2,7,Friday", "Row 2: This has more"),
        (b'Rex,Ulm,1\n"Rex,Ulm,2', "quotation mark"),
        (b"Cinema,Screen\n", "no lines"),
        (b"<a/>", "no booking list"),
        (b"%PDF-1.7\n", "This is"),
        (b"x" * 501, "too long"),
        (b"Rex,Ulm,1\n" * 10_001, "at most"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_list_is_refused_whole(data, said):
    with pytest.raises(Refused, match=said):
        read_list(data)


def test_no_line_is_lost_as_a_remark():
    lines, findings = read_list(b"Cinema,City,Screen\nRex,Ulm,1\n,,IMAX\nPlaza,Ulm,2\nLux,,\n")
    assert lines == [Line("Rex", "Ulm", "1"), Line("Plaza", "Ulm", "2"), Line(screen="IMAX"), Line("Lux")]
    assert findings == []
