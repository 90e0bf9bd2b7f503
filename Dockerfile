FROM python:3.12-slim AS build
RUN python -m venv /opt/flmhub
COPY . /source
RUN /opt/flmhub/bin/pip install --no-cache-dir -c /source/constraints.txt /source

FROM python:3.12-slim
COPY --from=build /opt/flmhub /opt/flmhub
# A new volume takes the owner and mode of the folder that it is mounted on.
RUN useradd --uid 1000 --no-create-home --home-dir /data flmhub && install -d -o flmhub -g flmhub -m 700 /data
ENV PATH=/opt/flmhub/bin:$PATH FLMHUB_DATA_DIR=/data PYTHONUNBUFFERED=1
USER flmhub
WORKDIR /data
VOLUME /data
EXPOSE 8000
CMD ["flmhub", "serve", "--bind", "0.0.0.0:8000"]
