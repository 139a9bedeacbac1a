"""For a file that is not read, the download that is."""

import re

from ledger.intake.reading.text import fold
from ledger.wording import tr


def instead(said: list[str]) -> str | None:
    """`said` is the file's name and its first texts."""
    text = " ".join(map(fold, said))
    if re.search(r"\b(cac|camarco)\b|camara argentina|edificio tipo", text):
        return tr("For the CAC's index, use its historical series, the workbook with three rows a month.")
    if re.search(r"\bicc\b|costo de la construccion|obra publica", text):
        return tr("For INDEC's construction costs, use op_icc_sipm_2016.xls, or the PDF of INDEC Informa.")
    if re.search(r"\b(sipm|ipim|ipib|ipp)\b|mayoristas|por mayor", text):
        return tr(
            "For INDEC's wholesale prices, use series_sipm_dic2015.xls, or op_icc_sipm_2016.xls for the annex's codes."
        )
    if re.search(r"\bipc\b|precios al consumidor", text):
        return tr("For INDEC's consumer prices, use serie_ipc_divisiones.csv.")
    if re.search(r"\b(bna|tasas?)\b|banco", text):
        return tr("For Banco Nación's rate, use a table with the columns Valor, Desde and Hasta.")
    return None


def all_that_is_read() -> str:
    return tr(
        "It reads INDEC Informa's annex (PDF or text), INDEC's op_icc_sipm_2016.xls, series_sipm_dic2015.xls and "
        "serie_ipc_divisiones.csv, the CAC's workbook, Banco Nación's rates, the Banco Central's UVI, "
        "a table of series by month, or a table with the columns series, period, value, published and status."
    )
