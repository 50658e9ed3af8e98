"""The boards that the server knows. A new kind is a subclass of `Rules` and an entry here."""

from .classic import CLASSIC
from .in_a_row import InARow
from .rules import Rules
from .ultimate import Ultimate

_NAMED: list[Rules] = [
    CLASSIC,
    Ultimate("ultimate", 9),
]
_SIZED = [InARow(f"{n}x{n}-{k}", n, k) for n in range(4, 16) for k in range(3, min(n, 6) + 1)]

VARIANTS = {rules.variant: rules for rules in [*_NAMED, *_SIZED]}
KNOWN = (
    f"{', '.join(rules.variant for rules in _NAMED)}, "
    "and NxN-K with N from 4 to 15 and K from 3 to the lesser of N and 6"
)
MOST_SQUARES = max(rules.size for rules in VARIANTS.values()) ** 2
