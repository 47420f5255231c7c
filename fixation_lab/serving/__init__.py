"""What gunicorn and waitress need to serve a class."""
