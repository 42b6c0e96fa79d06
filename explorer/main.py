"""What `panel serve explorer` runs for each visitor."""

from explorer.hosts.server.visit import serve_page

serve_page()
