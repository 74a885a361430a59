"""The `nishimori` command, which replaces this process with the launcher."""

import os
import signal
import sys

from nishimori._command import environment, launcher
from nishimori._errors import NishimoriError


def main() -> None:
    try:
        command = [*launcher(), *sys.argv[1:]]
    except NishimoriError as error:
        sys.exit(str(error))
    # Python ignores this signal, and the launcher would inherit that.
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    os.execve(command[0], command, environment())


if __name__ == "__main__":
    main()
