CFLAGS ?= -O3
# No fused multiply-add: the output must not depend on the processor.
STRICT = -std=c11 -D_POSIX_C_SOURCE=200809L -ffp-contract=off -fno-math-errno -Wall -Wextra -Wconversion -Wshadow \
	-Wstrict-prototypes -Wmissing-prototypes
BUILD = .build/plain
BIN = bin
LIBRARY = lib/libhf.a

LIB_OBJECTS = $(patsubst %.c,$(BUILD)/%.o,$(wildcard lib/*/*.c))
CLI_OBJECTS = $(patsubst %.c,$(BUILD)/%.o,$(wildcard bin/cli*.c))
PROGRAMS = $(patsubst bin/%.c,$(BIN)/%,$(wildcard bin/hf-*.c))
CHECKS = $(patsubst tests/check/%.c,$(BUILD)/check/%,$(wildcard tests/check/*.c))

all: $(PROGRAMS)

$(BUILD)/%.o: %.c
	@mkdir -p $(@D)
	$(CC) $(STRICT) -Ilib $(CPPFLAGS) $(CFLAGS) -MMD -MP -c -o $@ $<

$(LIBRARY): $(LIB_OBJECTS)
	rm -f $@
	$(AR) rcs $@ $^

$(PROGRAMS): $(BIN)/%: $(BUILD)/bin/%.o $(CLI_OBJECTS) $(LIBRARY)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ -lm

$(CHECKS): $(BUILD)/check/%: $(BUILD)/tests/check/%.o $(LIBRARY)
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ -lm

checks: $(CHECKS)

test: all checks
	bats tests

clean:
	rm -rf .build $(PROGRAMS) $(LIBRARY)

.PHONY: all checks test clean
-include $(wildcard $(BUILD)/*/*.d $(BUILD)/*/*/*.d)
