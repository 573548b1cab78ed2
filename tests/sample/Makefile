MAJOR ?= 1
VERSION = $(MAJOR).2
CFLAGS = -O2
object = build/$1.o

.PHONY: all clean
all: prog ## Build the program

prog: build/main.o build/util.o
	$(CC) -o $@ $^

build/%.o: src/%.c
	mkdir -p build
	$(CC) $(CFLAGS) -c -o $@ $<

version.txt:
	echo $(VERSION) >$@

## Remove what was built
clean:
	rm -rf build prog version.txt
