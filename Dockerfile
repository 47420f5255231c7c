# Plotly's cartesian bundle halves a first visit. Its version is that inside the Python package.
FROM node:24-slim AS plotly
WORKDIR /app
RUN tar -xzf "$(npm pack --silent plotly.js-cartesian-dist-min@4.1.1)" \
    && echo "79542150855a52c567260e3137095dbe2b744e6d702a5cabe67da246942fba7a  package/plotly-cartesian.min.js" | sha256sum --check

FROM python:3.11-slim

ENV PORT=8050 PYTHONUNBUFFERED=1 FIXATION_LAB_PLOTLY_JS=/app/plotly/plotly-cartesian.min.js
ENV FIXATION_LAB_CLASSES=/app/state/classes.sqlite
WORKDIR /app

# The dependencies come first, so that their layer is reused until requirements.txt changes.
COPY requirements.txt ./
RUN python -m venv venv \
    && venv/bin/pip install --no-cache-dir --only-binary :all: -r requirements.txt \
    && venv/bin/pip uninstall --yes pip \
    && rm -r venv/share \
    && find venv/lib -type d -name tests -prune -exec rm -r {} +

COPY --from=plotly /app/package/plotly-cartesian.min.js /app/package/LICENSE plotly/

# Each folder goes where its symbolic link points from, so a checkout without links builds too.
COPY app.py gunicorn.conf.py ./
COPY fixation_lab/*.py fixation_lab/
COPY fixation_lab/api fixation_lab/api
COPY fixation_lab/live fixation_lab/live
COPY fixation_lab/load fixation_lab/load
COPY fixation_lab/serving fixation_lab/serving
COPY fixation_lab/static fixation_lab/static
COPY fixation_lab/store fixation_lab/store
COPY fixation_lab/web fixation_lab/web
COPY model fixation_lab/model
COPY components fixation_lab/components
COPY assets fixation_lab/assets
# COPY keeps the checkout's modes, which a strict umask closes to the user below.
RUN chmod -R a+rX app.py gunicorn.conf.py fixation_lab plotly \
    && venv/bin/python -m compileall -q app.py fixation_lab \
    && mkdir -m 1777 state

# Live classes are all that the server writes.
VOLUME /app/state
# For the workers' heartbeats, where a read-only container has no /dev/shm.
ENV TMPDIR=/app/state
USER 10001
EXPOSE 8050
HEALTHCHECK --interval=30s --timeout=5s --start-period=30s CMD ["venv/bin/python", "-m", "fixation_lab.health"]
CMD ["venv/bin/python", "-m", "fixation_lab.container", "app:server"]
