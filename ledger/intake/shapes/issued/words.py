"""The vocabulary, with the words that mean something only on a certificate's form."""

from ledger.intake.tables import vocabulary


def says(text: object, *senses: str) -> bool:
    return isinstance(text, str) and (
        vocabulary.says(text, *senses) or not vocabulary.senses_in("certificate", text).isdisjoint(senses)
    )
