# Checks the proofs, extracts `check`, and builds stab-check-verified, all under BUILD:
#   make -C checker/verified -j2 BUILD=/path/to/build
BUILD ?= $(abspath ../../build)
PREFIX ?= /usr/local
OUT := $(BUILD)/verified
PROGRAM := $(BUILD)/bin/stab-check-verified
# For tests/verified: evaluates schemata by the extracted meaning.
EVALUATOR := $(BUILD)/bin/stab-meaning

VERSION := $(shell awk '/^project.stabcert VERSION/ { print $$3 }' ../../CMakeLists.txt)
PROOFS := $(wildcard trusted/*.v proof/*.v)
COPIES := $(addprefix $(OUT)/coq/,$(notdir $(PROOFS)))
SOURCES := $(wildcard trusted/*.ml hints/*.ml hints/*.mli) ../../tests/verified/evaluator.ml
OCAMLOPT := ocamlfind ocamlopt -package unix -inline 100 -I ../extracted
WARNINGS := -w +a-4-9-40-41-42-44-45-70 -warn-error +a

vpath %.v trusted proof
.DELETE_ON_ERROR:
.SECONDARY: $(COPIES)
.PHONY: all install

all: $(PROGRAM) $(EVALUATOR) $(OUT)/coq/Examples.vo

# No file may leave a proof open or weaken a check, and only a trusted one may steer the extraction.
$(OUT)/coq/%.v: %.v
	@mkdir -p $(@D)
	@! grep -HnwE 'Admitted|admit|Axiom|Unset|Declare|Load$(if $(filter proof/%,$<),|Extr\w*)' $<
	@cmp -s $< $@ || cp $< $@

$(OUT)/coq/dependencies: $(COPIES)
	@coqdep -Q $(@D) Stab $^ > $@

include $(OUT)/coq/dependencies

%.vo: %.v
	@echo coqc $(notdir $<)
	@cd $(@D) && coqc -q -noglob -Q . Stab $(notdir $<)

# Soundness.v writes what its theorem rests on, and the extracted code, beside itself.
$(OUT)/extracted/compiled: $(OUT)/coq/Soundness.vo
	grep -x 'Closed under the global context' $(OUT)/coq/assumptions.out
	@rm -rf $(@D) && mkdir -p $(@D) && cp $(OUT)/coq/*.ml $(OUT)/coq/*.mli $(@D)
	@cd $(@D) && $(OCAMLOPT) -w -a -c $$(ocamlfind ocamldep -sort *.mli *.ml)
	@cd $(@D) && $(OCAMLOPT) -a -o proved.cmxa $$(ocamlfind ocamldep -sort *.ml | sed 's/\.ml/.cmx/g')
	@touch $@

# The hints are only values: they must not get round OCaml's types, print, or end the program.
UNSAFE := \b(Obj|Unix|Sys|Stdlib|Format|external|exit|at_exit|std(out|err)|e?printf|(print|prerr|open|input|output)_(string|endline|char|int|bytes|newline|out|in|value)\w*)\b|unsafe|Marshal\.from

$(OUT)/ocaml/compiled: $(SOURCES) trusted/stack.c $(OUT)/extracted/compiled ../../CMakeLists.txt
	@echo ocamlopt $(notdir $(SOURCES))
	@! grep -nE '$(UNSAFE)' hints/*.ml
	@rm -rf $(@D) && mkdir -p $(@D) && cp $(SOURCES) trusted/stack.c $(@D)
	@echo 'let number = "$(VERSION)"' > $(@D)/version.ml
	@cd $(@D) && $(OCAMLOPT) $(WARNINGS) -c stack.c $$(ocamlfind ocamldep -sort *.mli *.ml)
	@touch $@

# Links every module but the two main ones, and then the one that is named.
link = mkdir -p $(@D) && cd $(OUT)/ocaml && \
  $(OCAMLOPT) -linkpkg -ccopt -pthread -o $@ stack.o proved.cmxa \
  $$(ocamlfind ocamldep -sort *.ml | sed -E 's/\b(main|evaluator)\.ml//g; s/\.ml/.cmx/g') $(1).cmx

$(PROGRAM): $(OUT)/ocaml/compiled
	@$(call link,main)

$(EVALUATOR): $(OUT)/ocaml/compiled
	@$(call link,evaluator)

install: $(PROGRAM)
	install -D $(PROGRAM) $(DESTDIR)$(PREFIX)/bin/stab-check-verified
	install -D -m 644 ../../man/stab-check-verified.1 $(DESTDIR)$(PREFIX)/share/man/man1/stab-check-verified.1
