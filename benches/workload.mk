# Deep recursion through call, and wide loops through foreach.
digits := 0 1 2 3 4 5 6 7 8 9
numbers := $(foreach a,$(digits),$(foreach b,$(digits),$(foreach c,$(digits),$a$b$c)))
reverse = $(if $1,$(call reverse,$(wordlist 2,$(words $1),$1)) $(firstword $1))
object = $(addprefix build/$1/,$(patsubst %.c,%.o,$(notdir $2)))
objects = $(foreach n,$(numbers),$(if $(filter %0 %5,$n),,$(call object,$1,src/$n.c)))
RESULT = $(words $(foreach d,$(wordlist 1,100,$(numbers)),$(call objects,$d))) \
  $(lastword $(foreach d,$(digits),$(call reverse,$(numbers))))
