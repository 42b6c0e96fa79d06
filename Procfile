web: quatroots serve --no-browser --address 0.0.0.0 --port $PORT
