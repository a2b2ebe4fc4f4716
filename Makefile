# A front for CMake that also installs what is missing, on Debian and Ubuntu.
JOBS ?= $(shell getconf _NPROCESSORS_ONLN)
NEED = .ci/need g++=c++ cmake=cmake libsqlite3-dev=sqlite3ext.h libboost-graph-dev=boost/graph/push_relabel_max_flow.hpp
NEED_FOR_TESTS = $(NEED) sqlite3=sqlite3 doctest-dev=doctest/doctest.h zlib1g-dev=zlib.h python3=python3
BUILD = cmake -S . -B build $(CMAKE_FLAGS) && cmake --build build --parallel $(JOBS) --target
NEED_FOR_DIST = $(NEED) libfast-float-dev=fast_float/fast_float.h npm=npm python3-venv=/usr/share/doc/python3-venv
WITH_PRESET = cmake --preset $(1) $(CMAKE_FLAGS) && cmake --build --preset $(1) --parallel $(JOBS) && \
  ctest --preset $(1) --parallel $(JOBS) $(if $(ONLY),--tests-regex '$(ONLY)')
SPARK = build-spark/bin/python -B
MAKEFLAGS += --no-print-directory

.PHONY: extension demo test dev test-packages bench dist playground test-dist spark-tools test-spark bench-spark

extension:
	@$(NEED)
	$(BUILD) densest

demo:
	@$(NEED) sqlite3=sqlite3
	$(BUILD) densest
	sqlite3 -bail -init /dev/null :memory: '.read sql/demo.sql'

test:
	@$(NEED_FOR_TESTS) ninja-build=ninja ccache=ccache
	$(call WITH_PRESET,test)

# The loop of development. ONLY is a pattern for the names of the tests to run, such as ONLY=core.blocks.
dev:
	@$(NEED_FOR_TESTS) ninja-build=ninja ccache=ccache
	$(call WITH_PRESET,dev)

# Installs every package outside the checkout, and queries through it. It downloads the clients.
test-packages:
	@$(NEED) sqlite3=sqlite3 python3-venv=/usr/share/doc/python3-venv git=git npm=npm graphviz=dot file=file dpkg-dev=dpkg-shlibdeps
	$(BUILD) densest densest_static
	python3 -m unittest discover --verbose --start-directory tests/clients

bench: CMAKE_FLAGS += -DDENSEST_ASSERTIONS=OFF
bench:
	@$(NEED_FOR_TESTS) liblemon-dev=lemon/preflow.h
	$(BUILD) bench
	build/tests/bench $(if $(DENSEST_DATA),--data '$(DENSEST_DATA)') $(if $(PEER),--peer '$(PEER)') \
	  $(if $(CUT_PEER),--cut-peer '$(CUT_PEER)') $(if $(COST_PEER),--cost-peer '$(COST_PEER)') \
	  $(if $(EARLIER),--earlier '$(EARLIER)') $(SUITES)

# Fills dist/ with every download, or with those in ONLY, such as ONLY='windows-x86_64 wasm'.
dist:
	@$(NEED_FOR_DIST)
	python3 -B extension/packaging/downloads $(ONLY)

playground:
	@$(NEED_FOR_DIST)
	python3 -B extension/packaging/downloads playground
	@echo 'Open dist/playground.html in a browser.'

# Makes and tests every download, or those in ONLY, such as ONLY='test_windows test_linux.ArmTest'.
test-dist:
	@$(NEED_FOR_DIST) sqlite3=sqlite3 doctest-dev=doctest/doctest.h llvm-19=llvm-objdump-19 git=git
	$(BUILD) densest
	cd tests/platforms && python3 -B -m unittest --verbose $(ONLY)

# FROM is a wheel to install, in place of this checkout.
spark-tools:
	@$(NEED) python3-venv=/usr/share/doc/python3-venv default-jre-headless=java
	python3 -m venv build-spark
	$(SPARK) -m pip uninstall --quiet --yes sqlite-densest
	$(SPARK) -m pip install --quiet '$(or $(FROM),.)[spark]'

test-spark: spark-tools
	$(SPARK) -m unittest discover --verbose --start-directory tests/spark

bench-spark: spark-tools
	$(SPARK) tests/spark/bench.py 5 1000000
	$(SPARK) tests/spark/bench.py 50 1000000
	$(SPARK) tests/spark/bench.py 5 50000000
	$(SPARK) tests/spark/bench.py 50 50000000
