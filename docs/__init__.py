"""The scripts that make the manual's generated pages and pictures."""
