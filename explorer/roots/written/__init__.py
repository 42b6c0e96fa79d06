"""Root sets written out: listings, the derivation, tables and exports."""
