"""The shape of an answer."""

from typing import Any

# Plain values under the names that JSON, CSV and SQL share. It holds no object of the calculation.
Record = dict[str, Any]
