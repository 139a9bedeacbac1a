"""The sheet of the updated amount (Mpc) and the guarantee."""

from decimal import Decimal

from ledger.domain import events as ev
from projections.calculation.arithmetic import ZERO
from projections.calculation.standing.certificate import Strike
from projections.reports.workbook.balances import BalanceSheets
from projections.reports.workbook.grid import NOTHING, Book, Formula, Input, Ref, Row, cents, net, times
from projections.reports.workbook.works import State
from projections.texts.events import EVENT_NAMES


class GuaranteeSheet:
    def __init__(self, book: Book, balances: BalanceSheets) -> None:
        self.balances, self.works, self.calculation = balances, balances.works, balances.calculation
        struck = dict.fromkeys(("certified", "adjustments_total", "remaining_updated"), "money")
        self.sheet = book.sheet(
            "guarantee",
            {"date": "day", "event": "name", **struck, "updated_amount": "money!", "required": "money!"}
            | {"added": "money", "posted": "money", "top_up": "money!"},
        )
        strikes, posted = {strike.entry: strike for strike in self.calculation.cover.strikes}, NOTHING
        for entry, _, balance in self.calculation.moments:
            fact = entry.fact
            is_policy = isinstance(fact, ev.Guarantee) and fact.kind == ev.PERFORMANCE
            if not (is_policy or entry in strikes):
                continue
            row = self.sheet.add(date=fact.date, event=book.say.capital(EVENT_NAMES[fact.TOPIC]))
            if isinstance(fact, ev.Guarantee):
                last = self.sheet.rows[-2]
                row.cells |= {name: last[name] for name in ("updated_amount", "required") if name in last.cells}
                row.set("added", Input(fact.amount))
            else:
                self._strike(row, strikes[entry])
            posted = row.set("posted", Formula(cents(f"{posted}+{{added}}"), balance.posted))
            if balance.top_up is not None:
                row.set("top_up", Formula(f"MAX({cents('{required}-{posted}')},0)", balance.top_up))
        for enmienda in self.works.amended:
            if enmienda.fact.kind:
                strike = strikes[enmienda]
                self.works.deflate(
                    enmienda, balances.adjustments.multiplier(strike.multiplier_source, strike.multiplier)
                )

    def remaining_updated(self, state: State, multiplier: Ref | None, value: Decimal) -> Formula:
        """With no multiplier, once the contract is closed."""
        left = net([state.contract_amount], [state.certified])
        remaining = Ref(f"MAX({left},0)", max(left.value, ZERO))
        if multiplier is None:
            return Formula("0", value)
        if self.calculation.rules.updated_amount == "advance-frozen":
            frozen = net(state.outstanding.values())
            return Formula(f"{frozen}+{times(net([remaining], [frozen]), multiplier)}", value)
        return Formula(times(remaining, multiplier), value)

    def _strike(self, row: Row, strike: Strike) -> None:
        state, source = self.works.states[strike.entry.position], strike.multiplier_source
        multiplier = None if strike.closed else self.balances.adjustments.multiplier(source, strike.multiplier)
        row.cells |= {
            "certified": state.certified,
            "adjustments_total": self.balances.totals[strike.counts],
            "remaining_updated": self.remaining_updated(state, multiplier, strike.remaining_updated),
            "updated_amount": Formula(
                cents("{certified}+{adjustments_total}+{remaining_updated}"), strike.updated_amount
            ),
        }
        if strike.required is not None:
            required = "0" if strike.released else cents(f"{{updated_amount}}*{self.works.terms['guarantee_share']}")
            row.set("required", Formula(required, strike.required))
