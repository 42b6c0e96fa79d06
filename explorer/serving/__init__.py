"""What needs Panel or more processes: the component, the server, the notebook, the workers."""
