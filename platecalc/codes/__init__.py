"""Design rules, one module per standard or proposal."""
