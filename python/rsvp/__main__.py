"""`python -m rsvp` is the `rsvp` command."""

from rsvp_command import main

main()
