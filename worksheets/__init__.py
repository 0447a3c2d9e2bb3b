"""The stored worksheets, and all that customers and engineers do with them."""

from released_names import install

install(__name__)
