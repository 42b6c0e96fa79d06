"""The page as a folder of static files, with Python in the visitor's browser.

`build.py` makes the folder. In the browser, `client/site.js` fetches Pyodide and starts two Web
Workers, in each of which `runtime.py` runs: one has the conversation, and one does its long work.
"""
