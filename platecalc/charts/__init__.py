"""Charts, drawings and printed sheets, shared by the dashboard and the command line."""
