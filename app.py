"""`python app.py` serves the dashboard locally, and `gunicorn app:server` hosts it."""

if __name__ == "__main__":
    from fixation_lab.cli import main

    main()
else:
    from fixation_lab.factory import create_app

    app = create_app()
    server = app.server
