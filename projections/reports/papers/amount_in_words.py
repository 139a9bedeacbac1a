"""An amount as a legal paper spells it."""

import re
from decimal import Decimal

from num2words import num2words

from ledger.wording import Language

# num2words has no name for more, nor has anyone a use for it.
_MOST = 10**24


def amount_in_words(say: Language, amount: Decimal) -> str:
    pesos, cents = divmod(int(abs(amount).scaleb(2)), 100)
    words = str(num2words(pesos, lang=say.code) if pesos < _MOST else pesos).replace(",", "")
    # Before "mil" or "millones", "uno" loses its last letter; num2words leaves it on.
    words = re.sub(r"uno(?= (mil|billon))", "un", words).replace("veintiun ", "veintiún ")
    if amount < 0:
        return say("minus {words} pesos and {cents}/100", words=words, cents=f"{cents:02}")
    return say("{words} pesos and {cents}/100", words=words, cents=f"{cents:02}")
