"""How large a job may be before it is refused."""

DIAGRAM_NODES = 30_000_000
"""Nodes made while one decision diagram is built."""

NETWORK_STATES = 10_000_000
"""Partial connections met while a network is swept."""

SETS_LISTED = 1_000_000
"""Minimal paths or cuts in one list."""

NAMES_LISTED = 20_000_000
"""Component names over all the sets of one list."""

EXACT_NODES = 2_000_000
"""Nodes evaluated one at a time, as fractions, symbols and minimal sets are."""

SIGNATURE_COMPONENTS = 1_000

SIGNATURE_BYTES = 2_000_000_000

FUSSELL_VESELY_STEPS = 30_000_000
"""Components times nodes of the minimal-cut diagram, in one module."""

JOINT_COMPONENTS = 5_000


class TooLargeError(ValueError):
    """A job is past one of the limits; the message says which, and what to do instead.

    Examples
    --------
    >>> from relib import TooLargeError, k_out_of_n
    >>> try:
    ...     k_out_of_n(50, *range(100)).minimal_cuts()
    ... except TooLargeError:
    ...     print("too many to list")
    too many to list
    """
