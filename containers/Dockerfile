# The task image. Build it from the project's folder:
#   docker build -f containers/Dockerfile -t slipstream:0.2.0-cpu .
#   docker build -f containers/Dockerfile -t slipstream:0.2.0-cuda --build-arg FLAVOUR=cuda .
ARG BASE=debian:12.11-slim

FROM ${BASE} AS build
RUN apt-get update && apt-get install -y --no-install-recommends \
      ca-certificates curl maven openjdk-17-jdk-headless procps python3-pip
COPY . /source
ARG FLAVOUR=cpu
RUN SLIPSTREAM_TORCH=${FLAVOUR} /source/bin/slipstream package --offline --output /release \
 && mkdir /opt/slipstream && tar -C /opt/slipstream --strip-components=1 -xzf /release/*.tar.gz

# Nextflow's task wrapper needs bash and ps, and on AWS Batch the AWS CLI; pictures need a font.
FROM ${BASE}
# Elsewhere, --build-arg AWS_CLI= leaves it out, and its Python with it.
ARG AWS_CLI=awscli
RUN apt-get update && apt-get install -y --no-install-recommends \
      ca-certificates fontconfig fonts-dejavu-core libharfbuzz0b openjdk-17-jre-headless procps ${AWS_CLI} \
 && rm -rf /var/lib/apt/lists/* && useradd --uid 1000 --create-home slipstream
COPY --from=build /opt/slipstream /opt/slipstream
ENV PATH=/opt/slipstream/bin:$PATH SLIPSTREAM_CACHE=/opt/slipstream/cache LANG=C.UTF-8
# AWS mounts the CUDA driver only if asked, and Google mounts it outside the linker's path.
ENV NVIDIA_DRIVER_CAPABILITIES=compute,utility LD_LIBRARY_PATH=/usr/local/nvidia/lib64
USER 1000
WORKDIR /home/slipstream
CMD ["slipstream", "--help"]
