"""An amount as a legal paper spells it."""

import re
from decimal import Decimal

from num2words import num2words

from projections.texts import Language


def amount_in_words(say: Language, amount: Decimal) -> str:
    pesos, cents = divmod(int(abs(amount).scaleb(2)), 100)
    words = str(num2words(pesos, lang=say.code)).replace(",", "")
    # Before "mil" or "millones", "uno" loses its last letter; num2words leaves it on.
    words = re.sub(r"uno(?= (mil|billon))", "un", words).replace("veintiun ", "veintiún ")
    return say("words.negative" if amount < 0 else "words", words=words, cents=f"{cents:02}")
