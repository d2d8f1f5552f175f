"""Systems, and the decision diagrams that evaluate them."""

from .blocks import k_out_of_n, parallel, series
from .limits import TooLargeError
from .system import System

__all__ = ["System", "TooLargeError", "k_out_of_n", "parallel", "series"]
