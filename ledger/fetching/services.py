"""The publishers' services: where each is, and which series it has."""

import os
import re
from collections.abc import Collection
from typing import Literal, NamedTuple

from ledger.domain.formula import UVI
from ledger.errors import Refused
from ledger.wording import Text, tr

Name = Literal["indec-files", "indec-api", "bcra"]
TOKEN = "LEDGER_INDEC_TOKEN"
_ORIGIN = re.compile(r"https?://([a-z0-9.-]+|\[[0-9a-f:]+\])(?::([0-9]{1,5}))?", re.IGNORECASE)


class Download(NamedTuple):
    """A file that can be had by hand, and how the ids of its series start."""

    name: str
    prefixes: tuple[str, ...]

    def has(self, series: str) -> bool:
        return series.startswith(self.prefixes)


PUBLIC_WORKS = Download("op_icc_sipm_2016.xls", ("icc:", "ipib:", "ipib-imp:"))
WHOLESALE = Download("series_sipm_dic2015.xls", ("sipm-ipim:", "sipm-ipib:", "sipm-ipp:"))
CONSUMER = Download("serie_ipc_divisiones.csv", ("ipc-",))
UVI_TABLE = Download("uvi.csv", (UVI,))


class Service(NamedTuple):
    name: Name
    title: Text
    setting: str
    home: str
    path: str
    downloads: tuple[Download, ...]

    def address(self) -> str:
        origin = os.environ.get(self.setting, "").strip().rstrip("/") or self.home
        if not (parts := _ORIGIN.fullmatch(origin)) or int(parts[2] or 0) >= 2**16:
            # It is not quoted, since it may hold a password.
            remedy = tr("Write it as {example}, or unset it.", example=self.home)
            raise Refused(tr("it is not just a scheme and a host"), remedy, self.setting)
        return origin + self.path

    def has(self, series: str) -> bool:
        return any(download.has(series) for download in self.downloads)


FILES = Service(
    "indec-files",
    Text("INDEC's files"),
    "LEDGER_INDEC_FILES_URL",
    "https://www.indec.gob.ar",
    "/ftp/cuadros/economia/",
    (PUBLIC_WORKS, WHOLESALE, CONSUMER),
)
API = Service(
    "indec-api",
    Text("INDEC's API"),
    "LEDGER_INDEC_API_URL",
    "https://api.indec.gob.ar",
    "/v1/redeterminacion_precios_contratos_obras_publicas",
    (PUBLIC_WORKS,),
)
BCRA = Service(
    "bcra",
    Text("The Banco Central's API"),
    "LEDGER_BCRA_URL",
    "https://api.bcra.gob.ar",
    "/estadisticas/v4.0/Monetarias/32",
    (UVI_TABLE,),
)


def token() -> str | None:
    return os.environ.get(TOKEN, "").strip().removeprefix("Bearer ") or None


def chosen(name: Name | None, series: Collection[str] | None) -> list[Service]:
    """Those to ask for some series, or for all, each with only the downloads that are asked of it."""
    if name:
        services = [service for service in (FILES, API, BCRA) if service.name == name]
    elif token():
        services = [API, FILES._replace(downloads=(WHOLESALE, CONSUMER)), BCRA]
    else:
        services = [FILES, BCRA]
    if series is not None:
        services = [
            service._replace(downloads=tuple(one for one in service.downloads if any(map(one.has, series))))
            for service in services
        ]
    return [service for service in services if service.downloads]


def other_ways(service: Service, *, has_moved: bool) -> str:
    """How to get a service's series when it fails. Each sentence stands alone, since any remedy may precede it."""
    ways = [_by_hand(service, has_moved=has_moved)]
    if service.name == FILES.name and PUBLIC_WORKS in service.downloads:
        said = tr(
            "INDEC's API also has the series of {file}: put its token, which is free at {site}, in {setting}, and "
            "give --source indec-api.",
            file=PUBLIC_WORKS.name,
            site=API.home,
            setting=TOKEN,
        )
        ways.append(said)
    return " ".join(ways)


def _by_hand(service: Service, *, has_moved: bool) -> str:
    if service.name == BCRA.name:
        return tr(
            "You can download the UVI's daily series from {site} as {file}, for `ledger indices import`.",
            site="www.bcra.gob.ar",
            file=UVI_TABLE.name,
        )
    if service.name == FILES.name and has_moved:
        return tr(
            "You can search {site} for {files}, for `ledger indices import FILE --published DAY`.",
            site=FILES.home,
            files=[download.name for download in service.downloads],
        )
    return tr(
        "You can download {files} by hand, for `ledger indices import FILE --published DAY`.",
        files=[FILES.home + FILES.path + download.name for download in service.downloads],
    )
