# The base image of OSS-Fuzz, which ClusterFuzzLite's guide names: give its full path here.
ARG BASE_BUILDER=base-builder
FROM $BASE_BUILDER
RUN apt-get update && apt-get install -y libboost-dev
# The project, with a checkout of fgen in third_party/fgen.
COPY . $SRC/ranges
WORKDIR $SRC/ranges
COPY .clusterfuzzlite/build.sh $SRC/
