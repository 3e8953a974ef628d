EXTENSION = mortineq
# The sources are beside this file, which may be outside the folder of the build.
SOURCE := $(patsubst %/,%,$(dir $(firstword $(MAKEFILE_LIST))))
in_source = $(patsubst $(SOURCE)/%,%,$(wildcard $(addprefix $(SOURCE)/,$(1))))
EXTVERSION := $(shell sed -n "s/^default_version = '\(.*\)'/\1/p" $(SOURCE)/mortineq.control)
PG_CONFIG ?= pg_config
export PG_CONFIG

# These goals install what they need, so they must work before PGXS exists.
SELF_CONTAINED = test test-servers test-locales test-gcc8 demo dashboard report psql bench fuzz lint format sanitize \
	coverage docs site deb rpm dist release

ifneq ($(filter $(SELF_CONTAINED),$(MAKECMDGOALS)),)

# These reach the script as they were typed: make must not expand a $ in a file's name.
FILE_OPTIONS = SHEET ENCODING SEPARATOR DECIMAL_MARK DASH SEX_CODES OPEN_AGE MEANINGS
OPTIONS_OF_ONE_FILE = $(FILE_OPTIONS) COLUMNS TO_AGE MEASURE
REPORT_OPTIONS = DEATHS POPULATION COUNTED BY AGE_AT RANKS PERIOD_WIDTH TO_AGE ACCEPT $(FILE_OPTIONS) \
	$(OPTIONS_OF_ONE_FILE:%=DEATHS_%) $(OPTIONS_OF_ONE_FILE:%=POPULATION_%)
unexport $(REPORT_OPTIONS)
$(foreach option,$(REPORT_OPTIONS),$(eval export REPORT_$(option) := $$(value $(option))))

.PHONY: $(SELF_CONTAINED)
$(SELF_CONTAINED):
	@env -u MAKEFLAGS -u MAKELEVEL -u MFLAGS $(SOURCE)/tools/make/$@.sh $(ONLY)

else

MODULE_big = mortineq
CORE_OBJS = $(patsubst %.c,%.o,$(call in_source,src/core/*/*.c))
GLUE_OBJS = $(patsubst %.c,%.o,$(call in_source,src/pg/*/*.c))
OBJS = $(CORE_OBJS) $(GLUE_OBJS)

SUBJECTS := $(shell cat $(SOURCE)/subjects.txt)
FRESH_SCRIPT = build/mortineq--$(EXTVERSION).sql
EARLIER_RELEASES = $(filter-out $(EXTVERSION),$(notdir $(call in_source,test/releases/*)))
DATA_built = $(FRESH_SCRIPT) $(EARLIER_RELEASES:%=build/mortineq--%--$(EXTVERSION).sql)

ALL_TESTS = $(basename $(notdir $(sort $(call in_source,test/sql/*.sql))))
REGRESS = $(if $(wildcard $(MORTINEQ_DATA)/real),$(ALL_TESTS),$(filter-out real_%,$(ALL_TESTS)))
REGRESS_OPTS = --inputdir=test --load-extension=mortineq --encoding=UTF8 --no-locale
EXTRA_CLEAN = build $(OBJS:.o=.d)

# Hidden symbols cannot clash with those of the server or of another extension.
PG_CPPFLAGS = -I$(SOURCE)/src -idirafter $(SOURCE)/src/compat '-DPGDLLEXPORT=__attribute__((visibility("default")))'
LIBRARIES = -lgsl -lgslcblas -lamd -lldl -lexpat -lz -lm
SHLIB_LINK = $(EXTRA_LINK) $(LIBRARIES)
override with_llvm = no

PGXS := $(shell $(PG_CONFIG) --pgxs)
include $(PGXS)

# A server that was built elsewhere names its builder's compiler, and warnings that only that compiler knows.
ifeq ($(shell command -v $(firstword $(CC))),)
CC = cc
override CFLAGS := $(filter-out -Wmissing-variable-declarations,$(CFLAGS))
endif

# Without contraction, processors with and without fused multiply-add give the same figures.
override CFLAGS += -O3 -fvisibility=hidden -ffp-contract=off -fno-math-errno -Wno-declaration-after-statement
# A macro whose header is missing would link as a function, and fail only when the server loads the library.
override CFLAGS += -Werror=implicit-function-declaration $(EXTRA_CFLAGS)

$(OBJS): CPPFLAGS += -MMD -MP
-include $(OBJS:.o=.d)

ifneq ($(SOURCE),.)
$(shell mkdir -p $(sort $(dir $(OBJS))))
endif

# The glue is built again when PG_CONFIG names another server.
THIS_SERVER = $(VERSION) $(includedir_server)
$(GLUE_OBJS): build/server
build/server: FORCE
	@mkdir -p build
	@echo '$(THIS_SERVER)' | cmp -s - $@ || echo '$(THIS_SERVER)' > $@
.PHONY: FORCE

$(FRESH_SCRIPT): tools/install-script.pl $(call in_source,$(SUBJECTS:%=sql/install/%.sql))
	@mkdir -p build
	perl $^ > $@.tmp && mv $@.tmp $@

build/mortineq--%--$(EXTVERSION).sql: tools/upgrade-script.pl test/releases/%/install.sql $(FRESH_SCRIPT) \
		sql/upgrade/from_%.sql
	perl $^ > $@.tmp && mv $@.tmp $@

# Programs that link the core without a server.
build/unit: $(call in_source,test/unit/*.c) $(CORE_OBJS)
build/law_sweep: test/bench/law_sweep.c test/unit/runtime.c $(CORE_OBJS)
build/audit_time: test/bench/audit_time.c test/unit/runtime.c $(CORE_OBJS)
build/unit build/law_sweep build/audit_time: $(call in_source,test/unit/*.h)
	@mkdir -p build
	$(CC) $(CFLAGS) -D_GNU_SOURCE -I$(SOURCE)/src -I$(SOURCE)/test $(filter-out %.h,$^) $(LDFLAGS) $(LIBRARIES) -o $@

endif
