"""Studies: their specification, links and files, and the engine that runs, stores and slices them."""
