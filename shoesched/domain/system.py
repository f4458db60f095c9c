"""The operating system's failures, in the user's language."""

import errno
import sys

from shoesched.domain.language import tr


def reason_text(error: OSError) -> str:
    reasons = {
        errno.ENOENT: tr("No such file or directory"),
        errno.EACCES: tr("Permission denied"),
        errno.EISDIR: tr("Is a directory"),
        errno.ENOSPC: tr("No space left on device"),
    }
    return reasons.get(error.errno or 0) or error.strerror or str(error)


def unloaded_text(error: Exception) -> str:
    """For a compiled library that fails to load."""
    if sys.platform == "win32":
        return tr(
            "A part of shoesched cannot start without the Microsoft Visual C++ runtime. Install it "
            "from https://aka.ms/vs/17/release/vc_redist.x64.exe, then start again. ({error})",
            error=error,
        )
    return tr("A part of shoesched cannot be loaded. Install it again. ({error})", error=error)
