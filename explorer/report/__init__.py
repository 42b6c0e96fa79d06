"""Root sets in words and symbols: lists, radicals, the derivation, tables and exports."""
