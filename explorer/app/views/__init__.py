"""The parts of the page. Each has a template of its name in ../templates."""
