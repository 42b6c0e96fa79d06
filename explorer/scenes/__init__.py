"""Pure functions from root sets to Plotly figures."""
