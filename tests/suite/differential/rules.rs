//! Random rules over a small tree of files of different ages.

use std::fmt;
use std::fs::File;
use std::time::{Duration, SystemTime};

use super::Random;
use crate::sandbox::Sandbox;

/// These keep make's built-in recipes from needing a compiler.
pub const TOOLS: [&str; 3] = ["CC=touch $@ #", "YACC=touch y.tab.c #", "AR=: #"];

/// In the lines, `!` stands for a recipe that the test supplies, and `?` for one that only touches its target.
pub struct Theme {
    sources: &'static str,
    products: &'static str,
    goals: &'static str,
    lines: &'static [&'static str],
}

pub const COMPILING: Theme = Theme {
    sources: "a.c a.h b.c b.y d/a.c v/c.c v/w.h a.in",
    products: "a.o b.o p o/a.o",
    goals: "a.o b.o c.o d/a.o p p o/a.o",
    lines: &[
        "%.o: %.c !",
        "%.o: %.c a.h | d !",
        "%.c: %.y !",
        "%.c: %.in !",
        "o/%.o: %.c !",
        "a%.o: a%.c !",
        "%.o: v/%.c !",
        ".c.o: !",
        "%.o: %.c",
        "a.o b.o: %.o: %.c !",
        "p: a.o b.o a.o !",
        "p: a.h | b.o o",
        "p: c.o w.h",
        "p: force",
        "force:",
        "a.o: a.h",
        "b.o: ./a.h *.in",
        "a.h: a.in !",
        "a.o: !",
        ".PHONY: a.h",
        ".PHONY: p",
        "VPATH = v",
        "vpath %.h v",
        "V = global",
        "V := $W",
        "private W = hidden",
        "W = $@",
        "a.o p: V += own",
        "%.o: V += any",
        "a%: V = first",
        "d/%.o: V := $W long",
        "p: W ?= unset",
        "%: W += all",
        "p: override V = $W; x",
        "p: V := $V again",
        ".SECONDEXPANSION:\np: $$(addsuffix .c,a) $$(wildcard $$@.none)",
        ".SECONDEXPANSION:\n%.o: $$(wildcard $$*.h) %.c !",
        ".SUFFIXES:",
    ],
};

pub const SEARCHING: Theme = Theme {
    sources: "k.src k.h h",
    products: "k.in k.obj k.x k.alt k.c k d/k.src",
    goals: "k.x k.x k.x k.gz top d/k.x lib.a(k) lib.a(k.o)",
    lines: &[
        "%.x: %.obj !",
        "%.x: %.in !",
        "%.x: %.alt h !",
        "%.x:: %.alt !",
        "%.x: k.obj !",
        "%.obj: %.src !",
        "%.obj: %.in !",
        "%.obj: %.src %.x !",
        "%.in: %.src !",
        "%.in: %.obj !",
        "%.alt: %.in | %.h !",
        "%.gz: % !",
        "%: %.src !",
        "%:: %.h !",
        "(%): %.src !",
        ".c.a: !",
        ".SUFFIXES: .src .x\n.src.x: !",
        ".DEFAULT: !",
        ".DEFAULT: !",
        ".DEFAULT:",
        "other: k.in",
        "other: k.obj k",
        "k.alt: V = own",
        "k.alt:",
        "k.x: k.in",
        "top: k.x k.obj !",
        "top: k.gz none",
        "top k.x: %.x: %.src !",
        "k.x: %k.x: %h % !",
        "k.x: k%: k.src",
        ".INTERMEDIATE: k.obj",
        ".SECONDARY: k.in",
        ".NOTINTERMEDIATE: %.obj",
        ".SECONDEXPANSION:\nk.x top: $$(if $$<,k.h,h) $$(filter h,$$+)",
        ".SECONDEXPANSION:\nk.x top: k.src | h $$| !",
        ".SECONDEXPANSION:\nk.x: %.x: $$(addsuffix .h,%) $$*.src",
        ".SECONDEXPANSION:\n%.x: $$(addsuffix .obj,% $$*) $$^ !",
    ],
};

pub const LOCATING: Theme = Theme {
    sources: "v/k.c w/k.c w/h v/s v/libx.a w/libx.so",
    products: "k.c k.o v/k.o h v/h w/libx.a libx.a top",
    goals: "top top top k.o",
    lines: &[
        "top: k.o h !",
        "top: k.c -lx !",
        "top: k.c v/k.c !",
        "top: h -lx",
        "top: w/h",
        "VPATH = v w",
        "VPATH = ./w:v/",
        "VPATH = w v",
        "vpath %.c ./v",
        "vpath k.% v",
        "vpath %.so w",
        "vpath %.a v w",
        "vpath % v\nvpath % w",
        "vpath %.c",
        "GPATH = v",
        ".LIBPATTERNS = lib%.a lib%.so",
        "%.o: %.c !",
        "k.c: s !",
        "v/k.c: s !",
        "v/k.c: h",
        "h: s !",
        "v/h: !",
        "k.o: h",
        "other: v/h",
        "libx.a: s !",
        ".PHONY: h",
    ],
};

pub const AGEING: Theme = Theme {
    sources: "p q j k m n top g.x g.y g.s",
    products: "r",
    goals: "top top top j g.x",
    lines: &[
        "top: m n !",
        "top: j m !",
        "top: k g.y | n !",
        "top: r",
        "m:: p !\nm:: q ?",
        "m:: r ?\nm:: n ?",
        "n: p !",
        "n: r",
        "n: k q ?",
        "n: top",
        "r: q !",
        "r:",
        "j k &: p ! j k",
        "j k &: r ! j k",
        "k: q",
        "%.x %.y: %.s ! $*.x $*.y",
        "g.s: r ?",
        ".SECONDARY:",
        ".SECONDARY: n r",
        ".INTERMEDIATE: r",
        ".INTERMEDIATE: n",
        ".NOTINTERMEDIATE: j",
        ".PHONY: r",
        "n: .EXTRA_PREREQS = q",
    ],
};

/// Its goals are the targets to ask about. `top` and `other` lead to them.
pub const INHERITING: Theme = Theme {
    sources: "k.src s",
    products: "k.x m n",
    goals: "t t t k.x k.in",
    lines: &[
        "top: m n ?",
        "top: n t ?",
        "top: | k.x m",
        "top: t",
        "other: n k.x",
        "other: t",
        "m: t k.x ?",
        "m: n",
        "m: s k.in ?",
        "n:: s ?\nn:: t k.x ?",
        "n:: top",
        "t: !",
        "t: k.x !",
        "%.x: %.in !\n%.in: %.src !",
        "%.x: %.in !\n%.in: %.src !",
        "k.x: s",
        ".INTERMEDIATE: m",
        ".SECONDARY: t",
        "V = global",
        "private W = hidden",
        "top: V += top",
        "top: W := $V",
        "top other: private V += secret",
        "other: V = other $W",
        "m: V += m",
        "m: private W = m",
        "m: override V += forced",
        "m n: W ?= unset",
        "n: V := n $V",
        "n: W += $@",
        "t: V += own",
        "t k.x: private W += own",
        "t%: V += pattern",
        "%.x: V += x",
        "%.x: private W = x",
        "%: W += any",
        "top: export E = top",
        "m: private export E = m",
        ".SECONDEXPANSION:\nm: $$(if $$(filter top,$$V),t,k.x)",
        ".SECONDEXPANSION:\nother: $$(if $$W,m)",
    ],
};

pub struct Project {
    pub sandbox: Sandbox,
    pub goal: &'static str,
    /// The makefile with its recipes left short, and the ages of the files.
    summary: String,
}

impl fmt::Display for Project {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "goal {}\n{}", self.goal, self.summary)
    }
}

impl Theme {
    /// `recipe` has to end in `touch $@`, as some rules add further names.
    pub fn project(&self, random: &mut Random, recipe: &str) -> Project {
        let goal = random.pick(&self.goals.split(' ').collect::<Vec<_>>());
        let mut summary = random.some(14, |random| random.pick(self.lines).to_owned() + "\n");
        // Most cases should get as far as the goal's recipe.
        let own_rules: Vec<_> =
            self.lines.iter().filter(|line| line.starts_with(&format!("{goal}:")) && line.contains('!')).collect();
        if !own_rules.is_empty() && random.below(4) > 0 {
            summary += &format!("{}\n", random.pick(&own_rules));
        }
        let sandbox = Sandbox::new(&["d/", "v/", "w/", "o/"]);
        sandbox.write("Makefile", summary.replace(" ?\n", " ; @touch $@\n").replace('!', &format!("; {recipe}")));
        for (names, odds) in [(self.sources, 6), (self.products, 2)] {
            for name in names.split(' ') {
                if random.below(odds) > 0 {
                    let age = random.below(4) as u64;
                    let file = File::create(sandbox.directory.join(name)).unwrap();
                    file.set_modified(SystemTime::UNIX_EPOCH + Duration::from_secs(1_000_000_000 - age)).unwrap();
                    summary += &format!("{name}={age} ");
                }
            }
        }
        Project { sandbox, goal, summary }
    }
}
