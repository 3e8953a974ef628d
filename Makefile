EXTENSION = mortineq
EXTVERSION := $(shell sed -n "s/^default_version = '\(.*\)'/\1/p" mortineq.control)
PG_CONFIG ?= pg_config
export PG_CONFIG

# These goals install what they need, so they must work before PGXS exists.
SELF_CONTAINED = test demo psql bench fuzz lint format sanitize coverage docs deb dist release

ifneq ($(filter $(SELF_CONTAINED),$(MAKECMDGOALS)),)

.PHONY: $(SELF_CONTAINED)
$(SELF_CONTAINED):
	@env -u MAKEFLAGS -u MAKELEVEL -u MFLAGS tools/make/$@.sh $(ONLY)

else

MODULE_big = mortineq
CORE_OBJS = $(patsubst %.c,%.o,$(wildcard src/core/*/*.c))
OBJS = $(CORE_OBJS) $(patsubst %.c,%.o,$(wildcard src/pg/*/*.c))
DATA = $(wildcard sql/upgrade/*.sql)
DATA_built = build/mortineq--$(EXTVERSION).sql
REGRESS = $(basename $(notdir $(sort $(wildcard test/sql/*.sql))))
REGRESS_OPTS = --inputdir=test --load-extension=mortineq --encoding=UTF8 --no-locale
EXTRA_CLEAN = build

# Hidden symbols cannot clash with those of the server or of another extension.
PG_CPPFLAGS = -Isrc '-DPGDLLEXPORT=__attribute__((visibility("default")))'
SHLIB_LINK = $(EXTRA_LINK) -lgsl -lgslcblas -lm
override with_llvm = no

PGXS := $(shell $(PG_CONFIG) --pgxs)
include $(PGXS)

# Without contraction, processors with and without fused multiply-add give the same figures.
override CFLAGS += -O3 -fvisibility=hidden -ffp-contract=off -fno-math-errno \
	-Wno-declaration-after-statement $(EXTRA_CFLAGS)

$(OBJS): $(wildcard src/*/*/*.h)

$(DATA_built): tools/install-script.pl $(sort $(wildcard sql/install/*.sql))
	@mkdir -p build
	perl $^ > $@.tmp && mv $@.tmp $@

# Programs that link the core without a server.
build/unit: $(wildcard test/unit/*.c) $(CORE_OBJS)
build/law_sweep: test/bench/law_sweep.c test/unit/runtime.c $(CORE_OBJS)
build/unit build/law_sweep: $(wildcard test/unit/*.h)
	@mkdir -p build
	$(CC) $(CFLAGS) -D_GNU_SOURCE -Isrc -Itest $(filter-out %.h,$^) $(LDFLAGS) -lgsl -lgslcblas -lm -o $@

endif
