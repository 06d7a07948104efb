"""Headers and values in each language, and columns that only their values give away. All rows are made up."""

from dataclasses import replace

import pytest

from gateplanner.files import import_files, load, save_project
from gateplanner.files.importing.report import NoAircraft
from gateplanner.files.importing.vocabulary.languages import languages
from gateplanner.files.importing.vocabulary.values import meaning_of
from tests.files.faulty_tables import summary
from tests.files.samples import put

BOARDS = {
    "de": (
        "Flugnummer;Richtung;Datum;Planzeit;Erwartete Zeit;Parkposition;Flugzeugtyp;Bemerkung",
        "Ankunft;Abflug;Annulliert",
    ),
    "fr": ("N° de vol;Sens;Date;Heure prévue;Heure estimée;Poste;Type d'avion;Statut", "Arrivée;Départ;Annulé"),
    "es": (
        "Nº de vuelo;Movimiento;Fecha;Hora programada;Hora estimada;Puesto;Tipo de aeronave;Estado",
        "Llegada;Salida;Cancelado",
    ),
    "pt": (
        "Número do voo;Operação;Data;Horário previsto;Horário estimado;Portão;Equipamento;Situação",
        "Chegada;Partida;Voo cancelado",
    ),
    "it": (
        "Numero volo;Movimento;Data;Orario previsto;Orario stimato;Piazzola;Tipo aeromobile;Stato",
        "Arrivo;Partenza;Cancellato",
    ),
    "nl": (
        "Vluchtnummer;Richting;Datum;Geplande tijd;Verwachte tijd;Opstelplaats;Vliegtuigtype;Opmerkingen",
        "Aankomst;Vertrek;Geannuleerd",
    ),
    "tr": ("UÇUŞ NO;YÖN;TARİH;PLANLI SAAT;TAHMİNİ SAAT;PARK POZİSYONU;UÇAK TİPİ;DURUM", "GELİŞ;GİDİŞ;İPTAL"),
    "ru": (
        "Номер рейса;Направление;Дата;Время по расписанию;Расчетное время;Стоянка;Тип ВС;Статус",
        "Прилет;Вылет;Отменен",
    ),
    "zh": ("航班号;进出港;日期;计划时间;预计时间;停机位;机型;状态", "进港;出港;航班取消"),
}
TURNS = {
    "de": "Ankunftszeit;Abflugzeit;Standplatz;Kennzeichen",
    "fr": "Heure d'arrivée;Heure de départ;Porte;Immatriculation",
    "es": "Hora de llegada;Hora de salida;Puerta de embarque;Matrícula",
    "pt": "Chegada prevista;Partida prevista;Posição;Prefixo",
    "it": "Ora di arrivo;Ora di partenza;Uscita;Marche",
    "nl": "Aankomsttijd;Vertrektijd;Standplaats;Registratie",
    "tr": "Varış saati;Kalkış saati;Kapı;Tescil",
    "ru": "Время прилёта;Время вылета;Место стоянки;Бортовой номер",
    "zh": "计划到达时间;计划起飞时间;登机口;机号",
}
STANDS = {
    "de": ("Standplatz;Art;Größe;Inland/Ausland", "Vorfeld;Großraum;Inland, Ausland"),
    "fr": ("Poste;Type;Gabarit;National / international", "Au large;Gros porteur;Intérieur; internationale"),
    "es": ("Puesto;Tipo;Tamaño;Nacional/Internacional", "Remoto;Fuselaje ancho;Nacional/Internacional"),
    "pt": ("Posição;Tipo;Tamanho;Doméstico/Internacional", "Remota;Fuselagem larga;Doméstico, internacional"),
    "it": ("Piazzola;Tipo;Dimensione;Nazionale/Internazionale", "Remota;Fusoliera larga;Nazionale, internazionale"),
    "nl": (
        "Opstelplaats;Soort;Grootte;Binnenlands/internationaal",
        "Bufferpositie;Breedromp;Binnenlands|internationaal",
    ),
    "tr": ("Park yeri;Tür;Boyut;İç/Dış hat", "Açık park;Geniş gövde;İç hat, Dış hat"),
    "ru": ("Стоянка;Тип;Размер;ВВЛ/МВЛ", "Удаленная;Широкофюзеляжный;ВВЛ, МВЛ"),
    "zh": ("机位;远近机位;机体类别;国际国内", "远机位;宽体;国内，国际"),
}


def test_every_language_gives_every_common_meaning_and_none_contradicts_another():
    assert {language.code for language in languages()} >= set(BOARDS)
    for language in languages():
        for topic, meanings in language.values.items():
            assert meanings.keys() <= languages()[0].values[topic].keys()
            for meaning, spellings in meanings.items():
                assert {meaning_of(topic, spelling) for spelling in spellings} == {meaning}, (language.code, spellings)


@pytest.mark.parametrize("code", BOARDS)
def test_a_board(tmp_path, code):
    header, words = BOARDS[code]
    arrives, departs, cancelled = words.split(";")
    rows = [
        f"XA1;{arrives};15.05.2026;08:00;08:10;12;320;",
        f"XA2;{departs};15.05.2026;09:00;09:05;12;320;",
        f"XA3;{arrives};15.05.2026;10:00;;14;320;{cancelled}",
    ]
    imported = import_files(put(tmp_path, "x.csv", "\n".join([header, *rows])))
    (turn,) = imported.project.case.turns
    assert summary(imported.project) == ["XA1 / XA2 08:00-09:00 12"]
    assert (turn.aircraft, turn.estimated_arrival - turn.arrival) == ("320", 10)
    assert imported.report.left_out()[NoAircraft.CANCELLED] == 1


@pytest.mark.parametrize("code", TURNS)
def test_a_list_of_turns(tmp_path, code):
    project = load(put(tmp_path, "x.csv", f"{TURNS[code]}\n2026-05-15 08:00;2026-05-15 09:00;12;ZZ123X"))
    assert (summary(project), project.case.turns[0].registration) == (["T0001 08:00-09:00 12"], "ZZ123X")


@pytest.mark.parametrize("code", STANDS)
def test_a_list_of_stands(tmp_path, code):
    header, words = STANDS[code]
    remote, wide, sectors = words.split(";", 2)
    stands = put(tmp_path, "s.csv", f'{header}\n12;{remote};{wide};"{sectors}"')
    (gate,) = load(put(tmp_path, "x.csv", "arrival,departure\n08:00,09:00"), gates=stands).case.terminal.gates
    assert (gate.remote, gate.size, gate.arrival_types, gate.departure_types) == (True, "E", ("D", "I"), ("D", "I"))


def test_columns_with_unknown_names_are_known_by_their_values(tmp_path):
    rows = [
        "c1,c2,c3,c4,c5,c6,c7,c8,gate",
        "XA1,ARR,2026-05-15,08:00,CDG,A320,D-AXYZ,Landed,4",
        "XA2,DEP,2026-05-15,09:00,LHR,A320,D-AXYZ,Boarding,4",
        "XA3,DEP,2026-05-15,11:00,MAD,B738,D-AXYW,Cancelled,5",
    ]
    project = load(put(tmp_path, "x.csv", "\n".join(rows)))
    (turn,) = project.case.turns
    assert project.case.clock.text(turn.arrival) == "2026-05-15 08:00"
    assert (turn.label, turn.origin, turn.destination) == ("XA1 / XA2", "CDG", "LHR")
    assert (turn.aircraft, turn.registration) == ("A320", "D-AXYZ")


def test_a_long_column_that_alternates_is_seen_whole_and_one_odd_row_decides_nothing(tmp_path):
    rows = [
        f"XA{n},{'AD'[n % 2]},2026-05-{1 + n // 100:02} {n % 100 // 5:02}:{n % 5}0,{n // 2 % 9}" for n in range(1600)
    ]
    rows[0] = rows[0].replace(",A,", ",?!,")
    imported = import_files(put(tmp_path, "x.csv", "\n".join(["flight,q,time,gate", *rows])), skip_bad_rows=True)
    turns = imported.project.case.turns
    assert sum(turn.arrival is not None for turn in turns) == 799
    assert sum(turn.departure is not None for turn in turns) == 800


def test_a_record_number_is_not_the_flight_and_an_empty_gate_gives_way_to_the_stand(tmp_path):
    text = "flight_id,flight_no,STA,STD,Gate,Stand\n1,XA1,08:00,09:00,,12"
    assert summary(load(put(tmp_path, "x.csv", text))) == ["XA1 08:00-09:00 12"]


def test_a_stored_gate_keeps_its_own_word_for_a_sector(tmp_path):
    project = load(put(tmp_path, "x.csv", "arrival,departure,gate\n2026-05-15 08:00,2026-05-15 09:00,12"))
    terminal = project.case.terminal
    terminal = replace(terminal, gates=(replace(terminal.gates[0], arrival_types=("Inland",)),))
    scenario = replace(project.scenario, case=project.case.with_airport(terminal=terminal))
    save_project(project.with_scenario(scenario), tmp_path / "p.gateplan")
    update = put(tmp_path, "y.csv", "arrival,departure,arrival_type\n2026-05-15 08:00,2026-05-15 09:00,Inland")
    assert load(tmp_path / "p.gateplan", schedule=update).case.turns[0].arrival_type == "Inland"


@pytest.mark.parametrize(("code", "page"), [("zh", "gb18030"), ("ru", "cp1251"), ("tr", "cp1254"), ("es", "cp1252")])
def test_known_headers_settle_a_code_page(tmp_path, code, page):
    project = load(put(tmp_path, "x.csv", f"{TURNS[code]}\n08:00;09:00;12;ZZ123X".encode(page)))
    assert summary(project) == ["T0001 08:00-09:00 12"]
    assert any(f"taken to be {page}" in note for note in project.notes)


@pytest.mark.parametrize("day", ["15 июня 2026", "15 Haziran 2026", "15 giugno 2026", "2026年6月15日"])
def test_months_by_name(tmp_path, day):
    case = load(put(tmp_path, "x.csv", f"date,STA,STD\n{day},08:00,09:00")).case
    assert case.clock.text(case.turns[0].arrival) == "2026-06-15 08:00"


@pytest.mark.parametrize(
    ("page", "cells"),
    [
        *(
            ("gbk", cells)
            for cells in ("国航", "中国国际航空 东方航空", "A区 B区", "备降广州", "北京 上海", "延误，靠桥")
        ),
        *(("big5", cells) for cells in ("台北 高雄", "長榮航空")),
        *(("cp932", cells) for cells in ("東京 大阪", "ソウル")),
        *(("cp949", cells) for cells in ("서울 부산", "대한항공")),
        *(("cp1251", cells) for cells in ("Москва Сочи", "Уфа", "ВЫЛЕТ задержан")),
        *(("cp1252", cells) for cells in ("Zürich", "Ålesund", "MÜNCHEN", "São à", "20° – £5", "Größe", "conexão")),
        *(("cp1252", cells) for cells in ("½", "±5", "§3", "m³", "Acme®", "O´Hare", "O´HARE")),
        ("cp1253", "Αθήνα"),
        ("cp1255", "חיפה אילת"),
        ("cp1256", "القاهرة"),
        ("cp874", "กรุงเทพ"),
    ],
)
def test_a_few_words_under_english_headers_show_their_code_page(tmp_path, page, cells):
    text = "STA,STD,Crew\n" + "".join(f"08:00,09:00,{cell}\n" for cell in cells.split())
    project = load(put(tmp_path, "x.csv", text.encode(page)))
    assert [turn.cell("Crew") for turn in project.case.turns] == cells.split()
    assert any("encoding was taken to be" in note for note in project.notes)
