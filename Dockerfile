# Debian, because OR-Tools and numba have no wheels for Alpine.
FROM python:3.12-slim

ENV PYTHONUNBUFFERED=1 PIP_NO_CACHE_DIR=1 ETP_DATA_DIR=/data

# Dependencies first, so that a change to ETP does not install them again.
COPY requirements.txt /src/
RUN pip install -r /src/requirements.txt
COPY . /src
RUN pip install --no-deps /src

RUN useradd --create-home --uid 1000 etp && install -d -o etp -m 700 /data
USER etp
WORKDIR /data
VOLUME /data

EXPOSE 8000
CMD ["etp", "serve", "--host", "0.0.0.0"]
