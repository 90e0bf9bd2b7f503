import pytest

from flmcore import limits
from flmcore.findings import Refused
from flmcore.xml import parse_fragments, parse_xml, write_fragments

TEXT = "Élysée €"


def declared(encoding):
    return f'<?xml version="1.0" encoding="{encoding}"?>\n<a>{TEXT}</a>'


@pytest.mark.parametrize(
    ("data", "codes"),
    [
        (declared("UTF-8").encode("utf-8-sig"), []),
        (declared("UTF-16").encode("utf-16"), ["not-utf-8"]),
        (declared("UTF-8").encode("utf-16-be"), ["not-utf-8"]),
        (declared("UTF-32").encode("utf-32"), ["not-utf-8"]),
        (declared("ISO-8859-1").encode("cp1252"), ["not-utf-8"]),
        (declared("UTF-16").encode(), ["not-utf-8"]),
        (b"\r\n\r\n" + declared("UTF-8").encode(), ["xml-declaration-late"]),
    ],
)
def test_text_is_the_same_however_it_was_saved(data, codes):
    root, findings = parse_xml(data)
    assert (root.text, [finding.code for finding in findings]) == (TEXT, codes)


def test_lines_keep_their_numbers_after_a_late_declaration():
    assert parse_xml(b"\n\n" + declared("UTF-8").encode())[0].sourceline == 4


def nested(depth):
    return b"<a>" * depth + b"</a>" * depth


@pytest.mark.parametrize(
    ("data", "code"),
    [
        (b" \n", "file-empty"),
        (b"<a><b></a>", "xml-malformed"),
        (b"<a>&undeclared;</a>", "xml-malformed"),
        (b'<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>', "xml-doctype"),
        ('<?xml version="1.0"?><!-- --><!DOCTYPE a><a/>'.encode("utf-16"), "xml-doctype"),
        (declared("UTF-8").encode("cp1252"), "wrong-encoding"),
        (declared("klingon").encode("cp1252"), "wrong-encoding"),
        (nested(limits.XML_DEPTH + 1), "xml-too-deep"),
        (nested(5000), "xml-too-deep"),
        (b"<a %s/>" % b" ".join(b'a%d=""' % n for n in range(257)), "xml-too-many-names"),
        (b"<a %s/>" % b" ".join(b'xmlns:a%d="urn:a"' % n for n in range(257)), "xml-too-many-names"),
        (b"\x89PNG\r\n", "wrong-kind-of-file"),
    ],
    ids=lambda value: repr(value)[:30],
)
def test_refusals(data, code):
    with pytest.raises(Refused) as caught:
        parse_xml(data)
    assert [finding.code for finding in caught.value.findings] == [code]


def test_the_limits_themselves_are_allowed():
    assert len(list(parse_xml(nested(limits.XML_DEPTH))[0].iter())) == limits.XML_DEPTH
    with pytest.raises(Refused, match="16 MiB"):
        parse_xml(b"<a/>".ljust(limits.FILE_BYTES + 1))


@pytest.mark.parametrize(
    ("inner", "fragment"),
    [
        ('<x:a b="1" a="2"/>', '<x:a xmlns:x="urn:x" a="2" b="1"></x:a>'),
        ("<x:a>y:b</x:a>", '<x:a xmlns:x="urn:x" xmlns:y="relative">y:b</x:a>'),
        ('<x:a><b xmlns=""/></x:a>', '<x:a xmlns:x="urn:x"><b xmlns=""></b></x:a>'),
        ("<a>1<!-- c -->2&#13;<b/>3</a>", '<a xmlns="urn:default">12&#xD;<b></b>3</a>'),
    ],
)
def test_a_fragment_declares_what_it_uses_and_nothing_else(inner, fragment):
    data = f'<r xmlns="urn:default" xmlns:x="urn:x" xmlns:y="relative">{inner}</r>'.encode()
    assert write_fragments(parse_xml(data, keep_comments=True)[0]) == fragment
    assert write_fragments(parse_fragments(fragment)) == fragment


@pytest.mark.parametrize("text", ["loose <a/>", "<a>", "</fragments><fragments>"])
def test_fragments_must_be_whole_elements(text):
    with pytest.raises(Refused):
        parse_fragments(text)
