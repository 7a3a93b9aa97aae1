"""Users' own tables: one case per row."""
