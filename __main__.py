"""``python -m stripwise``, for a machine whose PATH lacks the ``stripwise`` command."""

from .cli import main

if __name__ == "__main__":
    main()
