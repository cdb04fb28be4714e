# From the top of the project: docker build -f docker/Dockerfile -t fabsched .
ARG BASE=debian:12-slim

FROM ${BASE} AS build
WORKDIR /src
# The packages first, so that a change to the code keeps their layer.
COPY .ci/common.sh .ci/install.sh .ci/
COPY .ci/packages .ci/packages
RUN bash -c 'source .ci/common.sh && install_packages build package'
COPY . .
RUN ./run package

FROM ${BASE}
COPY --from=build /src/build/fabsched_*.deb /tmp/
RUN apt-get update \
    && DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends /tmp/*.deb \
    && rm -rf /tmp/*.deb /var/lib/apt/lists/*
# A number, since Kubernetes cannot tell that a name is not root.
USER 65532:65532
ENV FABSCHED_LISTEN=0.0.0.0:50051 FABSCHED_METRICS_LISTEN=0.0.0.0:9464
EXPOSE 50051 9464
ENTRYPOINT ["fabsched-server"]
