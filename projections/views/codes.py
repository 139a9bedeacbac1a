"""The name of each finding and of each cause. In English it is its code."""

from ledger.wording import Text
from projections.auditing.finding import CODES

_CAUSES = (
    *("day-assumed", "revision", "other-share", "rounding", "factor-rounded", "units"),
    *("unexplained", "late-work-ignored", "revised-index", "wrong-base-month", "wrong-index-month"),
    *("full-share", "gross-amount", "no-financial-cost", "other-rounding", "weights-normalised"),
    *("compounded", "wrong-advance-share", "net-of-retention", "mistyped"),
)
NAMES = {code: Text(code, context="finding") for code in (*CODES, *_CAUSES)}
