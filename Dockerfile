FROM python:3.11-slim-bookworm AS build
WORKDIR /source
RUN python -m venv /opt/polveri
COPY requirements.txt ./
RUN /opt/polveri/bin/pip install --no-cache-dir -r requirements.txt
COPY pyproject.toml README.md LICENSE ./
COPY polveri polveri
COPY factors factors
COPY assessments assessments
COPY templates templates
COPY static static
RUN /opt/polveri/bin/pip install --no-cache-dir --no-deps .

FROM python:3.11-slim-bookworm
RUN apt-get update \
    && apt-get install -y --no-install-recommends libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0 \
    && rm -rf /var/lib/apt/lists/* \
    && useradd --uid 10001 --user-group --home-dir /tmp --shell /usr/sbin/nologin polveri \
    && install -d -o polveri -g polveri -m 0700 /data /backups
COPY --from=build /opt/polveri /opt/polveri
ENV PATH=/opt/polveri/bin:$PATH \
    PYTHONUNBUFFERED=1 \
    POLVERI_PRODUCTION=1 \
    POLVERI_DATA_DIR=/data \
    PORT=8000
USER 10001:10001
# With PORT set, gunicorn listens there, on every interface of the container.
EXPOSE 8000
CMD ["gunicorn", "polveri.wsgi", "--workers=2", "--threads=3", "--worker-connections=3", "--keep-alive=0", "--preload", "--no-control-socket"]
