"""The three places where the page can run: a server, a notebook and a static site.

A host carries messages between the browser's half of the app, `app/client/screen.js`, and a
`Conversation`, and finds somewhere to do long work. The server and the notebook share a Panel
component and worker processes. The site has Python itself in the browser.
"""
