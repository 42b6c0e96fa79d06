"""What `panel serve explorer` runs as it starts, before any process is forked."""

from explorer.hosts.server.hooks import adapt_server, on_server_loaded, process_request

__all__ = ["on_server_loaded", "process_request"]

adapt_server()
