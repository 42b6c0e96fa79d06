"""What `panel serve explorer` runs for each visitor."""

from explorer.app.launch import serve_page

serve_page()
