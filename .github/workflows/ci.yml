name: CI

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

jobs:
  tests:
    runs-on: ubuntu-24.04
    timeout-minutes: 45
    strategy:
      fail-fast: false
      matrix:
        java: [17, 21]
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: ${{ matrix.java }}
      - uses: actions/cache@v4
        with:
          path: ~/.cache/slipstream/maven-repository
          key: maven-${{ hashFiles('java-tasks/**/pom.xml', 'bin/setup/**') }}
          restore-keys: maven-
      - run: tests/run

  current-nextflow:
    runs-on: ubuntu-24.04
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: 21
      - uses: nf-core/setup-nextflow@v2
        with:
          version: latest-stable
      - run: nextflow run . -profile test --outdir results

  cpu-image:
    runs-on: ubuntu-24.04
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      - name: Build it, and run the test profile in it
        run: tests/facility/container "$RUNNER_TEMP/container" docker

  cuda-image:
    runs-on: ubuntu-24.04
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - name: Make room
        run: sudo rm -rf /usr/local/lib/android /usr/share/dotnet /opt/ghc
      - name: Build it, and run the test profile in it without a driver
        run: tests/facility/container "$RUNNER_TEMP/container" docker --build-arg FLAVOUR=cuda
