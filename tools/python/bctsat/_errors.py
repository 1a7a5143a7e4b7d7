class Error(Exception):
    """bctsat refused a request, or could not be run. The message says why."""


class LimitError(Error):
    """A request ran out of time or memory, or reached a limit on its size."""
