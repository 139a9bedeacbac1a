"""Every paper of a contract, and its arithmetic redone from the printed page alone."""

import re
from collections import Counter
from decimal import ROUND_HALF_UP, Decimal, localcontext
from html import unescape

from ledger.errors import Refused
from projections.answers.pending import undecided
from projections.reports.papers.acts import Act
from projections.reports.papers.writing import described

CENT = Decimal("0.01")
NUMBER = r"-?\d[\d.]*(?:,\d+)?"


def documents(say, calculation):
    """By act, of those on record and of the next of each kind, where it can be drafted."""
    numbers = {*calculation.approvals, *(one.number for one in undecided(calculation))}
    settled = [one.entry.fact.number for one in calculation.settlements]
    acts = [Act("advance"), *(Act("stockpile", place) for place in range(1, len(calculation.works.outstanding)))]
    for number, one in calculation.numbered.items():
        acts += [Act("certificate", number, bis=bis) for bis in range(len(one.adjustments) + 1)]
    acts += [Act("redetermination", number) for number in (*sorted(numbers), max(numbers, default=0) + 1)]
    acts += [Act("definitive", number) for number in (*settled, max(settled, default=0) + 1)]
    for act in acts:
        try:
            yield act, described(say, calculation, act)
        except Refused:
            continue


def figure(words):
    return Decimal(words.replace(".", "").replace(",", "."))


def _cents(amount):
    return amount.quantize(CENT, ROUND_HALF_UP)


def _text(html):
    return unescape(re.sub("<[^>]*>", "", html)).replace("\xa0", " ").strip()


def tables_in(page):
    """One that was too wide for the page is put together again."""
    found = []
    for table in re.findall(r"<table\b.*?</table>", page, re.S):
        lines = re.findall(r"<tr\b.*?</tr>", table, re.S)
        rows = [[_text(cell) for cell in re.findall(r"<t[dh]\b.*?</t[dh]>", line, re.S)] for line in lines]
        last = found[-1] if found else []
        if (
            [row[:2] for row in last] == [row[:2] for row in rows]
            and last[0][2:] != rows[0][2:]
            and last[0][-1] != "Diferencia"
            and last[0][1] in ("Período", "Obra")
        ):
            found[-1] = [before + after[2:] for before, after in zip(last, rows, strict=True)]
        else:
            found.append(rows)
    return found


def redo(page):
    """Of a page in Spanish. It gives how many results of each kind it found right."""
    done, results = Counter(), set()
    with localcontext(prec=80):
        for rows in tables_in(page):
            if len(rows[-1]) > 2 and rows[-1][1] == "=":
                results |= _signed([row for row in rows if row[0]], done)
            elif "Total" in rows[-1][:2]:
                results |= _totalled(rows, done)
            if rows[0][-1] == "Diferencia":
                results |= _differences(rows, done)
            if rows[0][-1] == "Relación" and rows[0][1] == "Incidencia":
                _ratios(rows, done)
    for amount in re.findall(rf"a favor del \w+ la suma de [^(]*\(\$ ({NUMBER})\)", _text(page)):
        is_as_recorded = "figura como fue registrado" in page
        assert figure(amount) in map(abs, results) or is_as_recorded, amount
        done["in words"] += 1
    return done


def _signed(rows, done):
    results = set()
    for column in range(2, len(rows[0])):
        for row in rows:
            label, sign, value = row[0], row[1], figure(row[column])
            if sign == "":
                running = value
            elif sign == "×":
                running = _cents(running * value)
            elif sign == "=":
                assert running == value, (label, rows)
                results.add(value)
                done["sums"] += 1
            else:
                running += {"+": value, "−": -value}[sign]
            if product := re.search(rf"\$ ({NUMBER}) × ({NUMBER})$", label):
                amount, factor = map(figure, product.groups())
                # The parts are rounded as they accumulate, each amount and each product by up to a cent.
                assert abs(amount * factor - value) <= CENT * (2 + abs(factor)), row
            if share := re.search(rf"({NUMBER}) % de \$ ({NUMBER})$", label):
                assert _cents(figure(share[1]) * figure(share[2]) / 100) == value, row
    assert all(len(row) == 3 or figure(row[2]) + figure(row[3]) == figure(row[4]) for row in rows)
    return results


def _differences(rows, done):
    """The last column is the gap between the two before it."""
    sign = 1 if "definitiv" in rows[0][-3] else -1
    for row in rows[1:]:
        assert sign * (figure(row[-3]) - figure(row[-2])) == figure(row[-1]), (rows[0], row)
        done["differences"] += 1
    return {figure(rows[-1][-1])}


def _ratios(rows, done):
    for name, _, base, current, _, ratio in rows[1:]:
        if base and "Empalmada" not in name:
            worked_out = figure(current.split()[0]) / figure(base.split()[0])
            assert abs(worked_out - figure(ratio.rstrip("…"))) <= Decimal("0.0001") * max(worked_out, 1), name
            done["ratios"] += 1


def _totalled(rows, done):
    _, *body, total = rows
    results = set()
    for column, words in enumerate(total):
        if re.fullmatch(NUMBER, words):
            assert sum(figure(row[column]) for row in body if row[column] != "–") == figure(words), rows
            results.add(figure(words))
            done["columns"] += 1
    return results
