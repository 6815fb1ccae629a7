# make           the programs, in bin/       make test      the tests
# make demo      a first picture, demo.svg   make sanitize  the tests under ASan and UBSan
# make install   under DESTDIR and PREFIX    make lint      warnings, analysis and layout
# make uninstall                             make bench     times and memory
# make dist      a tarball                   make fuzz      each fuzzer for FUZZ_SECONDS
# make clean                                 make format    lays out the C sources
# TESTS=FILES narrows test and sanitize; SOURCES=FILES narrows lint and format. Needs GNU make.

PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
MANDIR ?= $(PREFIX)/share/man
DATADIR ?= $(PREFIX)/share/hf
# Assertions stay on: they cost little, and a broken invariant must not become a wrong answer.
CFLAGS ?= -O3
FUZZ_SECONDS ?= 600
TESTS = tests

VERSION := $(shell sed -n 's/.*HF_VERSION "\(.*\)"/\1/p' lib/hf.h)
TARBALL = hf-$(VERSION).tar.gz
# No fused multiply-add: the output must not depend on the processor.
STRICT = -std=c11 -D_POSIX_C_SOURCE=200809L -Ilib -ffp-contract=off -fno-math-errno \
	-Wall -Wextra -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes
SANITIZERS = -O1 -g -fno-omit-frame-pointer -fsanitize=address,undefined,float-cast-overflow \
	-fno-sanitize-recover=all

# Each other flavour keeps all that it builds in its own folder.
FLAVOUR = plain
BUILD = .build/$(FLAVOUR)
BIN = $(if $(filter plain,$(FLAVOUR)),bin,$(BUILD)/bin)
LIBRARY = $(if $(filter plain,$(FLAVOUR)),lib,$(BUILD))/libhf.a

objects = $(patsubst %.c,$(BUILD)/%.o,$(sort $(wildcard $1)))
stems = $(basename $(notdir $(sort $(wildcard $1))))
LINK = mkdir -p $(@D) && $(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ -lm

NAMES := $(call stems,bin/hf-*.c)
PAGES := $(wildcard man/*.[1-8])
SAMPLES := $(wildcard samples/*.*)
FUZZERS := $(call stems,tests/fuzz/*.c)
LIBRARY_SOURCES := $(wildcard lib/*.h lib/*/*.[ch] lib/*/*/*.[ch])
SOURCES := $(LIBRARY_SOURCES) $(wildcard bin/*.[ch] tests/*/*.[ch])
HEADERS := $(filter %.h,$(LIBRARY_SOURCES)) $(wildcard bin/*.h)
SCRIPTS := $(wildcard .ci/run tests/*.bats tests/*.bash tests/*.sh)

# Building

PROGRAMS = $(NAMES:%=$(BIN)/%)
CLI = $(call objects,bin/cli*.c)

all: $(PROGRAMS)

COMPILE = $(CC) $(STRICT) $(CPPFLAGS) $(CFLAGS)
LIBRARY_OBJECTS = $(call objects,$(filter %.c,$(LIBRARY_SOURCES)))

# Rewritten only when the flags change, which then builds everything again.
$(BUILD)/flags: always
	@mkdir -p $(@D)
	@echo '$(subst ','\'',$(COMPILE) $(LDFLAGS))' > $@.new
	@if cmp -s $@.new $@; then rm $@.new; else mv $@.new $@; fi

$(BUILD)/%.o: %.c $(BUILD)/flags
	@mkdir -p $(@D)
	$(COMPILE) -MMD -MP -c -o $@ $<

$(LIBRARY): $(LIBRARY_OBJECTS)
	@rm -f $@
	$(AR) rcs $@ $^

$(PROGRAMS): $(BIN)/%: $(BUILD)/bin/%.o $(CLI) $(LIBRARY)
	$(LINK)

demo: all
	awk -f samples/checkerboard.awk | bin/hf-solve --foldable | bin/hf-svg > demo.svg

clean:
	rm -rf .build .bats $(PROGRAMS) $(LIBRARY) demo.svg $(TARBALL)

# Installing

page_home = "$(DESTDIR)$(MANDIR)/man$(subst .,,$(suffix $1))"

install: all
	mkdir -p "$(DESTDIR)$(BINDIR)" "$(DESTDIR)$(DATADIR)/samples"
	install -m 755 $(PROGRAMS) "$(DESTDIR)$(BINDIR)"
	mkdir -p "$(DESTDIR)$(INCLUDEDIR)" "$(DESTDIR)$(LIBDIR)/pkgconfig"
	install -m 644 lib/hf.h "$(DESTDIR)$(INCLUDEDIR)"
	install -m 644 $(LIBRARY) "$(DESTDIR)$(LIBDIR)"
	printf '%s\n' 'prefix=$(PREFIX)' 'Name: hf' 'Version: $(VERSION)' \
		'Description: Fills holes in origami crease patterns' \
		'Cflags: -I$(patsubst $(PREFIX)/%,$${prefix}/%,$(INCLUDEDIR))' \
		'Libs: -L$(patsubst $(PREFIX)/%,$${prefix}/%,$(LIBDIR)) -lhf -lm' \
		> "$(DESTDIR)$(LIBDIR)/pkgconfig/hf.pc"
	install -m 644 $(SAMPLES) "$(DESTDIR)$(DATADIR)/samples"
	$(foreach page,$(PAGES),mkdir -p $(call page_home,$(page)) && \
		install -m 644 $(page) $(call page_home,$(page)) &&) :

uninstall:
	rm -f $(NAMES:%="$(DESTDIR)$(BINDIR)/%") $(SAMPLES:%="$(DESTDIR)$(DATADIR)/%")
	rm -f "$(DESTDIR)$(INCLUDEDIR)/hf.h" "$(DESTDIR)$(LIBDIR)/"libhf.a \
		"$(DESTDIR)$(LIBDIR)/pkgconfig/hf.pc"
	rm -f $(foreach page,$(PAGES),$(call page_home,$(page))/$(notdir $(page)))
	rmdir "$(DESTDIR)$(DATADIR)/samples" "$(DESTDIR)$(DATADIR)" 2> /dev/null || :

dist:
	rm -rf $(BUILD)/hf-$(VERSION)
	mkdir -p $(BUILD)/hf-$(VERSION)
	tar -cf - Makefile $(wildcard README lib/README .ci .clang-* .gitignore bin/*.[ch]) \
		$(LIBRARY_SOURCES) man samples tests | tar -xf - -C $(BUILD)/hf-$(VERSION)
	tar -czf $(TARBALL) -C $(BUILD) hf-$(VERSION)

# Testing

CHECKS = $(addprefix $(BUILD)/check/,$(call stems,tests/check/*.c))
REPLAYS = $(FUZZERS:%=$(BUILD)/check/replay-%)
# The programs again, with allocations that fail on demand. Apple's linker cannot wrap.
FAULTY = $(if $(filter Darwin,$(shell uname)),,$(NAMES:%=$(BUILD)/check/faulty-%))

$(CHECKS): $(BUILD)/check/%: $(BUILD)/tests/check/%.o $(LIBRARY)
	$(LINK)

$(REPLAYS): $(BUILD)/check/replay-%: $(BUILD)/tests/fuzz/%.o $(BUILD)/tests/rig/replay.o $(LIBRARY)
	$(LINK)

$(FAULTY): $(BUILD)/check/faulty-%: $(BUILD)/bin/%.o $(BUILD)/tests/rig/faulty.o $(CLI) $(LIBRARY)
	$(LINK) -Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc

checks: $(CHECKS) $(REPLAYS) $(FAULTY) $(BUILD)/bench

test: all checks
	HF_BIN="$(CURDIR)/$(BIN)" HF_BUILD="$(CURDIR)/$(BUILD)" tests/bats.sh $(BATSFLAGS) $(TESTS)

sanitize:
	$(MAKE) FLAVOUR=sanitize CFLAGS='$(SANITIZERS)' test

$(BUILD)/bench: $(call objects,tests/bench/*.c) $(LIBRARY)
	$(LINK)

bench: all $(BUILD)/bench
	$(BUILD)/bench $(BIN)

# Fuzzing. What a fuzzer has learnt, and what it finds, stay in .build/fuzz/NAME.

$(FUZZERS:%=$(BUILD)/fuzz-%): $(BUILD)/fuzz-%: $(BUILD)/tests/fuzz/%.o $(LIBRARY)
	$(LINK) -fsanitize=fuzzer

fuzzers:
	$(MAKE) FLAVOUR=fuzz CC=clang CFLAGS='$(SANITIZERS) -fsanitize=fuzzer-no-link' \
		$(FUZZERS:%=.build/fuzz/fuzz-%)

fuzz: $(FUZZERS:%=fuzz-%)

$(FUZZERS:%=fuzz-%): fuzz-%: fuzzers
	mkdir -p .build/fuzz/$*/corpus
	.build/fuzz/fuzz-$* -max_total_time=$(FUZZ_SECONDS) -max_len=4096 -timeout=20 \
		-artifact_prefix=.build/fuzz/$*/ $(addprefix -dict=,$(wildcard tests/fuzz/$*.dict)) \
		$(FUZZFLAGS) .build/fuzz/$*/corpus $(wildcard tests/fuzz/$*/) samples

# Linting. A source is analysed again only when it or one of its headers has changed.

# clang-tidy gives clang's own warnings too. The analyser's own budget of paths takes seven times as long.
ANALYSIS = -fno-caret-diagnostics -Xclang -analyzer-config -Xclang max-nodes=30000

$(BUILD)/%.tidy: %.c $(BUILD)/%.o .clang-tidy
	gcc $(STRICT) -Werror -fsyntax-only $<
	clang-tidy --quiet $< -- $(STRICT) $(ANALYSIS)
	@touch $@

# All headers compile together, so no name has two meanings.
structure: $(LIBRARY_OBJECTS)
	printf '#include "%s"\n' $(HEADERS) | $(CC) $(STRICT) -I. -Werror -fsyntax-only -x c -
	tests/structure.sh $(LIBRARY_OBJECTS)

lint: structure $(patsubst %.c,$(BUILD)/%.tidy,$(filter %.c,$(SOURCES)))
	clang-format --dry-run --Werror $(SOURCES)
	shellcheck $(SCRIPTS)
	mandoc -Tlint -Wwarning $(PAGES) < /dev/null

format:
	clang-format -i $(SOURCES)

.PHONY: always all demo clean install uninstall dist checks test sanitize bench fuzzers fuzz \
	$(FUZZERS:%=fuzz-%) structure lint format
.PRECIOUS: $(BUILD)/%.o
.DELETE_ON_ERROR:
-include $(wildcard $(BUILD)/*/*.d $(BUILD)/*/*/*.d $(BUILD)/*/*/*/*.d)
