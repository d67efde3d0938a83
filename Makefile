# The front door to the CMake build. docs/installing.md and CONTRIBUTING.md list the targets.

BUILD_PACKAGES = g++ cmake ninja-build pkgconf/pkg-config ca-certificates nauty \
	libnauty-dev/libnauty2-dev libbliss-dev nlohmann-json3-dev \
	libcurl4-openssl-dev/libcurl4-gnutls-dev libcli11-dev libfmt-dev libarchive-dev zlib1g-dev \
	libexpat1-dev libssl-dev libgmp-dev libxxhash-dev libhwy-dev libtbb-dev libuchardet-dev \
	libutf8proc-dev
TEST_PACKAGES = libbenchmark-dev libgtest-dev libgmock-dev librapidcheck-dev libcpp-httplib-dev \
	libvalijson-dev bliss python3-networkx
LINT_PACKAGES = git clang-format clang-tidy-22 python3-dev
PYTHON_PACKAGES = git python3-venv
CLANG_PACKAGES = clang libclang-rt-dev
NEED = $(if $(filter no,$(PACKAGES)),:,sh .make/packages.sh)

JOBS ?= $(shell sh .make/cores.sh)
FUZZ_SECONDS ?= 60
BATCHES ?= ON
PYTHON ?= python3
MAMBA ?= micromamba
WHEEL_READY = build/wheel/ready
WHEEL_PYTHON = build/wheel/environment/bin/python
VENV = $(CURDIR)/build/venv/bin
SOURCES = git ls-files --cached --others --exclude-standard
TESTS = rsvp-tests baselines-tests datasets-tests harness-tests
COVERED = build/coverage/bin/rsvp $(TESTS:%=-object build/coverage/bin/%) \
	-instr-profile=build/coverage/counts/all -ignore-filename-regex='/tests/|/build/'
WARNINGS = -DRSVP_WERROR=$(if $(WERROR),ON,OFF)
CONFIGURE = cmake --log-level=WARNING $(WARNINGS) --preset

# The shell reads these from its environment, so a path may hold spaces and quotes.
export MIRROR SCALE OUT METHODS FAMILY GENERATOR SIZES PARTS SKIP
export EXTERNAL EXTERNAL_STREAM EXTERNAL_PAIR EXTERNAL_PAIR_STREAM
option = $(if $(value $1),--$2 "$$$1")
DATA_OPTIONS = $(call option,MIRROR,mirror) $(if $(filter-out 0,$(OFFLINE)),--offline) \
	$(call option,METHODS,methods) $(call option,EXTERNAL,external) \
	$(call option,EXTERNAL_STREAM,external-stream) $(call option,EXTERNAL_PAIR,external-pair) \
	$(call option,EXTERNAL_PAIR_STREAM,external-pair-stream)

.NOTPARALLEL:
.PHONY: all reproduce-tables test bench lint format sanitize fuzz install package clean \
	wheel test-python bench-python bench-evaluate bench-run configure configure-tests configure-lint install-wheel \
	check-packages coverage expected

all: configure
	@cmake --build build -j $(JOBS) --target rsvp-program >&2

reproduce-tables: all
	@build/bin/rsvp reproduce $(DATA_OPTIONS) $(call option,SCALE,scale) $(call option,OUT,out) $(ARGS)

test: configure-tests
	@cmake --build build -j $(JOBS) >&2
	ctest --test-dir build -j $(JOBS) --output-on-failure

bench: configure-tests
	@cmake --build build -j $(JOBS) --target rsvp-bench >&2
	@build/bin/rsvp-bench $(DATA_OPTIONS) $(call option,FAMILY,family) $(call option,PARTS,parts) \
		$(call option,GENERATOR,generator) $(call option,SIZES,sizes) $(call option,OUT,out) $(ARGS)

bench-run: all
	$(PYTHON) harness/bench/run_costs.py build/bin/rsvp

lint: configure-lint
	$(SOURCES) '*.cpp' '*.hpp' | xargs clang-format --dry-run --Werror
	{ sed -n 's/^ *"file": "\(.*\)",\?$$/\1/p' build/lint/compile_commands.json; $(SOURCES) 'docs/*.cpp'; } | \
		xargs -d '\n' -P $(JOBS) -n 1 \
		clang-tidy-22 -p build/lint --quiet --extra-arg=-w --extra-arg=-fno-caret-diagnostics

format:
	@$(NEED) clang-format
	$(SOURCES) '*.cpp' '*.hpp' | xargs clang-format -i

sanitize:
	@$(NEED) $(BUILD_PACKAGES) $(TEST_PACKAGES) $(CLANG_PACKAGES)
	@$(CONFIGURE) sanitize > /dev/null
	@cmake --build build/sanitize -j $(JOBS) --target $(TESTS) >&2
	LSAN_OPTIONS='suppressions="$(CURDIR)/baselines/tests/leaks.supp":print_suppressions=0' \
		ctest --test-dir build/sanitize -j $(JOBS) --output-on-failure $(call option,SKIP,exclude-regex)

# With %c the counts go straight to the file, so workers that are forked or killed count too.
coverage:
	@$(NEED) $(BUILD_PACKAGES) $(TEST_PACKAGES) $(CLANG_PACKAGES) llvm
	@$(CONFIGURE) coverage > /dev/null
	@cmake --build build/coverage -j $(JOBS) --target $(TESTS) >&2
	rm -rf build/coverage/counts
	LLVM_PROFILE_FILE="$(CURDIR)/build/coverage/counts/%m%c.profraw" \
		ctest --test-dir build/coverage -j $(JOBS) --output-on-failure >&2
	llvm-profdata merge -sparse -o build/coverage/counts/all build/coverage/counts/*.profraw
	llvm-cov show $(COVERED) -format=html -output-dir=build/coverage/html
	llvm-cov report $(COVERED) -show-region-summary=false -show-branch-summary=false

expected: configure-tests
	@cmake --build build -j $(JOBS) --target harness-tests >&2
	RSVP_REFRESH=1 build/bin/harness-tests --gtest_filter='*Expected*' --gtest_brief=1

fuzz:
	@$(NEED) $(BUILD_PACKAGES) $(CLANG_PACKAGES)
	@$(CONFIGURE) fuzz > /dev/null
	@cmake --build build/fuzz -j $(JOBS) >&2
	RSVP_FUZZ_FORMAT=list build/fuzz/bin/rsvp-fuzz -runs=1 2> /dev/null | \
		xargs -P $(JOBS) -n 1 sh rsvp/tests/fuzz.sh build/fuzz $(FUZZ_SECONDS)

install: all
	cmake --install build $(if $(PREFIX),--prefix "$(PREFIX)")

package: all
	@$(NEED) dpkg-dev file
	cd build && cpack

wheel: $(WHEEL_READY)
	CMAKE_BUILD_PARALLEL_LEVEL=$(JOBS) $(WHEEL_PYTHON) .make/bundle.py build/wheel dist $(WARNINGS)

$(WHEEL_READY): .make/wheel-environment.yml
	@command -v $(MAMBA) > /dev/null || { echo "make wheel needs micromamba: see docs/installing.md." >&2; exit 1; }
	rm -rf build/wheel
	$(MAMBA) create --quiet --yes --prefix "$(CURDIR)/build/wheel/environment" --file $<
	$(WHEEL_PYTHON) -m pip install -q scikit-build-core auditwheel 'lief>=0.17' wheel
	@touch $@

test-python: install-wheel
	@"$(VENV)/pip" install -q -r python/tests/requirements.txt
	$(SOURCES) '*.py' '*.pyi' | xargs "$(VENV)/ruff" check
	"$(VENV)/mypy" python/rsvp
	$(SOURCES) '*.py' ':!python/rsvp' ':!python/tests' | xargs "$(VENV)/mypy"
	"$(VENV)/pytest" -q

bench-python: install-wheel
	@"$(VENV)/pip" install -q networkx pynauty
	"$(VENV)/python" python/bench/ratios.py

bench-evaluate: install-wheel
	@"$(VENV)/pip" install -q -r python/tests/requirements.txt
	for kind in pyg rdkit; do for count in 10000 100000; do \
		"$(VENV)/python" python/bench/molecules.py $$count $$kind; done; done

install-wheel: wheel
	@$(NEED) $(PYTHON_PACKAGES)
	@$(PYTHON) -m venv build/venv
	@"$(VENV)/pip" install -q numpy cloudpickle tqdm
	@"$(VENV)/pip" install -q --force-reinstall --no-deps dist/*.whl

clean:
	rm -rf build dist

# The program alone needs no test packages. Once the tests are configured, they stay so.
configure:
	@$(NEED) $(BUILD_PACKAGES)
	@$(CONFIGURE) release $(if $(wildcard build/CMakeCache.txt),,-DRSVP_TESTS=OFF) > /dev/null

configure-tests:
	@$(NEED) $(BUILD_PACKAGES) $(TEST_PACKAGES)
	@$(CONFIGURE) release -DRSVP_TESTS=ON > /dev/null

check-packages:
	@$(NEED) $(CLANG_PACKAGES) $(PYTHON_PACKAGES)

configure-lint:
	@$(NEED) $(BUILD_PACKAGES) $(TEST_PACKAGES) $(LINT_PACKAGES)
	@$(CONFIGURE) lint -DRSVP_BATCHES=$(BATCHES) > /dev/null
