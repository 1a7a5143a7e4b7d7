"""`python -m bctsat` is the command line."""

import os
import subprocess
import sys

from bctsat._command import command, environment
from bctsat._errors import Error

try:
    words = [*command(), *sys.argv[1:]]
    if os.name == "nt":
        sys.exit(subprocess.call(words))
    # In this process's place, bctsat gets its signals.
    os.execvpe(words[0], words, environment())
except (Error, OSError) as failure:
    print(f"bctsat: {failure}", file=sys.stderr)
    sys.exit(4)
