"""Titles and everyday values, in each language."""

from collections import defaultdict

import pytest

from flm_export.formats.sheets import columns, vocabulary
from flm_export.formats.sheets.audio import audio_name
from flm_export.formats.sheets.titles import meaning_of, our_titles
from tests.flm_export.formats.sheets.support import found, only_cinema, refusal, units

# Cinema, city, country, screen, seats, sound, 3D, and then the maker and serial of a server and a projector.
WIDE = {
    "FR": "Nom du cinéma;Ville;Pays;N° de salle;Nb de fauteuils;Son;3D;Marque du serveur;N° de série serveur;"
    "Marque projecteur;N° de série du projecteur\nRex;X;France;1;200;Dolby 7.1;Oui",
    "DE": "Kino;Ort;Land;Saal-Nr.;Sitzplätze;Tonformat;3D;Server-Hersteller;Seriennummer Server;Projektorhersteller;"
    "Projektor Serien-Nr.\nRex;X;Deutschland;1;200;7,1;ja",
    "MX": "Complejo;Ciudad;País;Sala;Butacas;Sonido;3D;Marca del servidor;Nº de serie del servidor;Marca proyector;"
    "Serie proyector\nRex;X;México;1;200;7.1;Sí",
    "BR": "Cinema;Município;País;Sala;Assentos;Som;3D;Fabricante do servidor;Nº de série do servidor;Marca do projetor;"
    "Número de série projetor\nRex;X;Brasil;1;200;Dolby 7.1;Sim",
    "IT": "Multisala;Città;Nazione;Sala;Posti;Audio;3D;Marca server;Matricola server;Marca del proiettore;"
    "N. di serie proiettore\nRex;X;Italia;1;200 posti;7.1;Sì",
    "CN": "影城名称;城市;国家;厅号;座位数;音响;是否3D;服务器品牌;服务器序列号;放映机品牌;放映机序列号"
    "\nRex;X;中国;1;200;杜比7.1声道;是",
    "TW": "戲院名稱;縣市;國家;影廳;座位數;音響;3D;伺服器廠牌;伺服器序列號;放映機廠牌;放映機序列號"
    "\nRex;X;台灣;1;200;7.1;有",
    "JP": "劇場名;市区町村;国;スクリーンNo.;座席数;音響;3D対応;サーバーメーカー;サーバ　シリアル番号;映写機メーカー;"
    "プロジェクターの製造番号\nRex;X;日本;1;200席;7.1ch;○",
    "GB": "Cinéma / Cinema;城市 City;Country (ISO);Screen #;Seats (total);Sound;3D?;Server make;Server S/N;"
    "Projector make;Projector S/N\nRex;X;Royaume-Uni;1;200;Surround 7.1;Y",
}
DEVICES = ";GDC;11;NEC;12\n"


@pytest.mark.parametrize("country", WIDE)
def test_a_wide_sheet(country):
    sheet = WIDE[country] + DEVICES
    cinema = only_cinema(sheet)
    [address], [screen] = cinema.addresses, cinema.auditoriums
    assert (units(sheet), found(sheet)) == (["Rex 1 SM GDC 11", "Rex 1 PR NEC 12"], set())
    assert (address.city, address.country, screen.seating_capacity) == ("X", country, 200)
    assert ([each.name for each in screen.audio_formats], screen.digital_3d_active) == (["71"], True)
    assert screen.digital_3d_configuration is None


@pytest.mark.parametrize(
    ("country", "encoding"),
    [("FR", "cp1252"), ("DE", "cp1252"), ("CN", "gbk"), ("TW", "big5"), ("JP", "cp932")],
)
def test_a_header_shows_the_code_page(country, encoding):
    sheet = WIDE[country] + DEVICES
    assert only_cinema(sheet.encode(encoding)) == only_cinema(sheet)
    assert found(sheet.encode(encoding)) == {"encoding-assumed"}


@pytest.mark.parametrize(
    ("header", "server", "projector", "day"),
    [
        (
            "Cinéma;Salle;Type d'équipement;N° de série;Date d’installation",
            "Serveur",
            "Projecteur",
            "1er mars 2024",
        ),
        ("Kino;Saal;Gerätetyp;Seriennummer;Einbaudatum", "Server", "Projektor", "1. März 2024"),
        ("Cine;Sala;Equipo;No. de serie;Fecha de instalación", "Servidor", "Proyector", "1 de marzo de 2024"),
        (
            "Cinema;Sala;Equipamento;Nº de Série;Data de instalação",
            "Servidor",
            "Projetor",
            "1 de março de 2024",
        ),
        ("Cinema;Sala;Apparato;Seriale;Data installazione", "Server", "Proiettore", "1 mar 2024"),
        ("影院;影厅;设备类型;序列号;安装日期", "服务器", "放映机", "2024年3月1日"),
        ("映画館;スクリーン;機器種別;シリアルNo.;設置日", "サーバー", "ﾌﾟﾛｼﾞｪｸﾀｰ", "2024/3/1"),
    ],
)
def test_a_long_sheet(header, server, projector, day):
    sheet = f"{header}\nRex;1;{server};11;{day}\nRex;1;{projector};12;\n"
    assert (units(sheet), found(sheet)) == (["Rex 1 SM 11", "Rex 1 PR 12"], set())
    assert next(only_cinema(sheet).placed_devices())[1].install_date == "2024-03-01"


def screen_with(title, text):
    return only_cinema(f"Cinema|Screen|{title}\nRex|1|{text}\n").auditoriums[0]


@pytest.mark.parametrize(
    "text", ["No", "N", "None", "N/A", "-", "—", "2D", "2D only", "0", "non", "Não", "无", "なし", "×"]
)
def test_no_means_no(text):
    assert screen_with("3D system", text).digital_3d_active is None
    assert screen_with("Large format", text).large_format is None


@pytest.mark.parametrize(
    ("text", "formats"),
    [
        ("Dolby Atmos", "Atmos"),
        ("5.1/7.1", "5.1 7.1"),
        ("5.1,7.1", "5.1 7.1"),
        ("5,1 + 7,1", "5.1 7.1"),
        ("Dolby Digital 5.1 & ATMOS", "5.1 Atmos"),
        ("Atmos (7.1)", "Atmos 7.1"),
        ("7.1 SDS; mono", "7.1_SDS Mono"),
        ("7.1 / Auro 11.1", "7.1 Auro_11.1"),
        ("杜比全景声、5.1", "Atmos 5.1"),
        ("ドルビーアトモス", "Atmos"),
        ("AC/3", "AC/3"),
        ("n/a", ""),
    ],
)
def test_audio(text, formats):
    assert [
        audio_name(each).replace(" ", "_") for each in screen_with("Audio", text).audio_formats
    ] == formats.split()


def test_a_column_for_atmos_adds_to_the_other_formats():
    screens = only_cinema("Cinema,Screen,Atmos,Audio\nRex,1,Y,7.1\nRex,2,N,5.1\n").auditoriums
    assert [list(map(audio_name, screen.audio_formats)) for screen in screens] == [["7.1", "Atmos"], ["5.1"]]


@pytest.mark.parametrize(
    ("titles", "cells", "expected"),
    [
        ("State,Zip", "MA,2134", [("US", "02134")]),
        ("County,Postcode", "Kent,CT1 2AA", [("GB", "CT1 2AA")]),
        ("UF,CEP", "SP,01310-100", [("BR", "01310-100")]),
        ("Provincia,CAP", "CO,22100", []),
    ],
)
def test_a_postal_code_may_show_the_country(titles, cells, expected):
    sheet = f"Cinema,Screen,{titles}\nRex,1,{cells}\nRex,2,{cells}\n"
    assert [(each.country, each.postal_code) for each in only_cinema(sheet).addresses] == expected
    assert ("country-assumed" if expected else "address-without-country") in found(sheet)


def test_a_width_is_in_metres_unless_its_title_says_otherwise():
    assert screen_with("Largeur écran (m)", "12,5").screen_width == 1250
    assert screen_with("Largeur (pieds)", "40").screen_width is None


def test_rows_that_spell_a_city_two_ways_agree():
    sheet = "Cinema,Screen,City,Country\nRex,1,Köln,DE\nRex,2,KO\u0308LN.,Germany\n"
    assert only_cinema(sheet).addresses[0].city == "Köln"


def test_codes_that_are_also_words():
    [address] = only_cinema("Cinema,State,Country\nRex,ID,NA\n").addresses
    assert (address.province, address.country) == ("ID", "NA")


def test_the_other_dates_show_whether_the_day_comes_first():
    sheet = "Cinema,Screen,Type,Installed\nRex,1,SM,01/02/2024\nRex,2,SM,{}\n"
    for other, day in (("31/03/2024", "2024-02-01"), ("03/31/2024", "2024-01-02")):
        assert next(only_cinema(sheet.format(other)).placed_devices())[1].install_date == day
    assert refusal(sheet.format("05/05/2024")).code == "date-ambiguous"


@pytest.mark.parametrize("table", ["columns", "devices"])
def test_no_word_has_two_meanings(table):
    meanings = defaultdict(set)
    for name, spellings in vocabulary.entries(table).items():
        for spelling in spellings:
            meanings[vocabulary.key(spelling)].add(name)
    assert {word: names for word, names in meanings.items() if len(names) > 1 or not word} == {}


def test_our_titles_mean_themselves():
    assert {*vocabulary.entries("columns"), *vocabulary.entries("otherwise")} <= columns.BY_TITLE.keys()
    assert [str(meaning_of(title)) for title in our_titles()] == our_titles()
    assert not vocabulary.keys_of("yes") & (vocabulary.keys_of("no") | vocabulary.keys_of("unknown"))
