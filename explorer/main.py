"""What `panel serve explorer` runs for each visitor."""

from explorer.serving.launch import serve_page

serve_page()
