//! make's own options, from wherever it takes them, and the variables that hold them.

use std::path::Path;

use bstr::{BString, ByteSlice};

use super::Random;
use crate::peers;
use crate::sandbox::{MKFN, Sandbox};

/// Every option of make's manual under each of its names, then assignments.
#[rustfmt::skip]
const OPTIONS: &[&str] = &[
    "-b", "-m", "-B", "--always-make", "-C .", "--directory=.", "-d", "--debug", "--debug=v,m", "--debug=n", "-e",
    "--environment-overrides", "-E X=1", r"--eval=X+=a\ $$$$b", "-f /dev/null", "--file=/dev/null",
    "--makefile /dev/null", "-i", "--ignore-errors", "-Id", "-I ./e", "-I-", "--include-dir=d/", r"-Ia\ b", "-I~/e",
    "-I$$none", "-j", "-j1", "-j 3", "--jobs=02", "--jobserver-style=fifo", "-k", "--keep-going", "-l", "-l 2.50",
    "--load-average=1e7", "--max-load .5", "-L", "--check-symlink-times", "-n", "--just-print", "--dry-run", "--recon",
    "-o old", "--old-file=old", "--assume-old=old", "-O", "-Oline", "--output-sync=none", "-p", "--print-data-base",
    "-q", "--question", "-r", "--no-builtin-rules", "-R", "--no-builtin-variables", "-s", "--silent", "--quiet",
    "--no-silent", "-S", "--no-keep-going", "--stop", "--shuffle=reverse", "--shuffle=none", "--shuffle=07", "-t",
    "--touch", "--trace", "-w", "--print-directory", "--no-print-directory", "--no-print", "-W new", "--what-if=new",
    "--new-file=new", "--assume-new=new", "--warn-undefined-variables", "-kRw", "A=flag", r"A+=b\ c", "B:=$$$$x",
];
/// What make does not survive in the environment, or answers with no values.
const ONLY_IN_MAKEFILES: &[&str] = &[
    "-h",
    "--help",
    "-v",
    "--version",
    "-z",
    "--unknown",
    "--no-b",
    "-j0",
    "--trace=1",
    "--shuffle",
    "-Ox",
    "--debug=x",
];

/// Each is a makefile's line, or `NAME=` for the environment, with `@` for the options.
const PLACES: &[&str] = &[
    "MAKEFLAGS=",
    "MAKEFLAGS=",
    "GNUMAKEFLAGS=",
    "MAKEFLAGS += @",
    "MAKEFLAGS += @",
    "MAKEFLAGS = @",
    "MAKEFLAGS := @ $(MAKEFLAGS)",
    "override MAKEFLAGS += @",
    "GNUMAKEFLAGS += @",
];
#[rustfmt::skip]
const LINES: &[&str] = &[
    "MAKEOVERRIDES =", "MAKEOVERRIDES += B=more", "MFLAGS = mine", "MFLAGS += -k", "undefine MAKEFLAGS",
    "undefine MFLAGS", "unexport MAKEFLAGS", "export GNUMAKEFLAGS", "export", ".POSIX:", ".IGNORE:", ".IGNORE: t",
    ".SILENT:", "A = file", "A ?= file", "A += file", "undefine A", "override undefine A", "override undefine B",
    "override A += file", "CC = file", ".INCLUDE_DIRS += mine", "-include x.mk", "-include x.mk", "t: MAKEFLAGS += -k",
    "t: A = own", "t: Y := $(shell exit 3)", "t: Y != exit 4", "%: Y := $(shell exit 5)", "SHELL = /bin/sh",
];
const ASSIGNMENTS: &[&str] = &[
    "A=typed",
    "A+=$$ \\",
    "B:=1 2",
    "A?=",
    "SHELL=",
    "MAKEFLAGS=k",
    "MAKEFLAGS+=-S",
    "GNUMAKEFLAGS=-r",
    "MAKEOVERRIDES=A=1",
];
const ENVIRONMENT: &[(&str, &str)] = &[
    ("A", "outer"),
    ("CC", "outer"),
    ("MFLAGS", "-k"),
    ("MAKELEVEL", "2"),
    ("SHELL", "/bin/false"),
    ("MAKEOVERRIDES", "B=outer"),
    ("GNUMAKEFLAGS", ""),
];

/// `$(call show,WHEN)` is one line with all that the options can change. The built-in variables are left out at the
/// end, where mkfn has already dropped them for a makefile's `-R`.
const SHOW: &str = r"
names = MAKEFLAGS MFLAGS GNUMAKEFLAGS MAKEOVERRIDES .INCLUDE_DIRS MAKELEVEL SHELL A B X
names.read = CC SUFFIXES MAKECMDGOALS
names.recipe = $(names.read) .SHELLSTATUS
exported = $(shell env | grep -E '^(G?N?U?M[A-Z]*FLAGS|MAKEOVERRIDES|A|B)=' | sort)
show = <$1> $(foreach n,$(names) $(names.$1),$n=[$(value $n)] $(origin $n) $(flavor $n);) [$(MAKEFLAGS)] \
    $(foreach n,1,$(exported))
";

#[derive(Debug, Default)]
struct Case {
    environment: Vec<(&'static str, String)>,
    arguments: Vec<&'static str>,
    makefile: String,
}

impl Case {
    fn place(&mut self, place: &'static str, options: &str) {
        let Some(name) = place.strip_suffix('=') else {
            return self.makefile += &(place.replace('@', options) + "\n");
        };
        match self.environment.iter_mut().find(|(known, _)| *known == name) {
            Some((_, value)) => *value += &format!(" {options}"),
            None => self.environment.push((name, options.to_owned())),
        }
    }

    /// The lines that `show` gave, or `None` for a failure.
    fn seen_by(&self, sandbox: &Sandbox, program: &Path, arguments: &[&str]) -> Option<Vec<BString>> {
        let mut command = sandbox.command(program);
        let output = command.envs(self.environment.iter().cloned()).args(arguments).output().unwrap();
        let all = [output.stderr, output.stdout].concat();
        let lines =
            all.lines().filter(|line| ["<read>", "<end>", "<recipe>"].iter().any(|when| line.starts_with_str(when)));
        (output.status.code() != Some(2)).then(|| lines.map(without_own_pipes).collect())
    }
}

/// make names the jobserver and the lock that it creates. mkfn builds nothing, and has neither.
fn without_own_pipes(mut line: &[u8]) -> BString {
    let mut kept = BString::default();
    while let Some(start) = [" --jobserver-auth=", " --sync-mutex="].iter().filter_map(|name| line.find(name)).min() {
        kept.extend(&line[..start]);
        line = &line[start + 1..];
        line = &line[line.find_byteset(" ]").unwrap_or(line.len())..];
    }
    kept.extend(line);
    kept
}

fn compare(cases: impl Iterator<Item = Case>) {
    let Some(make) = peers::gnu_make() else { return };
    let sandbox = Sandbox::new(&["a b/"]);
    sandbox.write("d/x.mk", "X += d\n");
    sandbox.write("e/x.mk", "X += e\n");
    sandbox.write("end.mk", "$(info $(call show,end))\n");
    let (mut count, mut answered) = (0, 0);
    for case in cases {
        let rule = ".PHONY: t\nt: ; +@$(info $(call show,recipe))\n";
        sandbox.write("m.mk", format!("{SHOW}{}$(info $(call show,read))\n{rule}", case.makefile));
        let arguments = [&["-f", "m.mk", "-f", "end.mk", "t"], &case.arguments[..]];
        let mut theirs = case.seen_by(&sandbox, &make, &arguments.concat());
        let expand = |options: &[&str], expression| {
            let arguments = [&["expand", "-f", "m.mk"], options, &case.arguments, &[expression]];
            case.seen_by(&sandbox, Path::new(MKFN), &arguments.concat())
        };
        if let Some(lines) = theirs.as_mut().filter(|lines| lines.len() == 3) {
            assert_eq!(expand(&[], "$(call show,end)").unwrap()[1], lines.remove(1), "{case:?}");
        }
        let ours = expand(&["--target", "t"], "$(call show,recipe)");
        assert_eq!(ours, theirs, "{case:?}");
        count += 1;
        answered += usize::from(theirs.is_some_and(|lines| lines.len() == 2));
    }
    assert!(answered * 10 >= count * 9, "make answered only {answered} of {count} cases");
}

fn pair(random: &mut Random, options: [&str; 2]) -> Case {
    let mut case = Case::default();
    let places = [random.pick(PLACES), random.pick(PLACES)];
    match random.below(3) {
        0 => case.place(places[0], &options.join(" ")),
        _ => places.into_iter().zip(options).for_each(|(place, option)| case.place(place, option)),
    }
    case
}

#[test]
fn each_option_in_the_environment_and_in_a_makefile() {
    let inherited = OPTIONS.iter().map(|option| ("MAKEFLAGS=", option));
    let assigned = OPTIONS.iter().chain(ONLY_IN_MAKEFILES).map(|option| ("MAKEFLAGS += @", option));
    compare(inherited.chain(assigned).map(|(place, option)| {
        let mut case = Case::default();
        case.place(place, option);
        case
    }));
}

/// No pair comes twice until all have come, which takes a scale of 46.
#[test]
fn options_in_pairs() {
    let mut pairs: Vec<_> =
        OPTIONS.iter().flat_map(|&first| OPTIONS.iter().map(move |&second| [first, second])).collect();
    compare(Random::cases(150).map_while(|mut random| {
        let options = (!pairs.is_empty()).then(|| pairs.swap_remove(random.below(pairs.len())))?;
        Some(pair(&mut random, options))
    }));
}

#[test]
fn options_among_assignments() {
    #[rustfmt::skip]
    let weighty =
        ["-e", "-e", "-R", "-r", "-k", "-S", "-s", "--no-silent", "-w", "--no-print", "-Id", "-Ie", "-I-", "-j", "-j3", "-EX=1", "A=flag"];
    compare(Random::cases(150).map(|mut random| {
        let mut case = Case::default();
        for _ in 0..6 {
            match random.below(8) {
                0 => case.arguments.push(random.pick(ASSIGNMENTS)),
                1 => {
                    let (name, value) = random.pick(ENVIRONMENT);
                    case.environment.retain(|(known, _)| *known != name);
                    case.environment.push((name, value.to_owned()));
                }
                2..5 => case.makefile += &format!("{}\n", random.pick(LINES)),
                5 => case.arguments.insert(0, random.pick(&["-e", "-r", "-R", "-Id", "-I./e/", "-Ia b", "-I-"])),
                _ => case.place(random.pick(PLACES), random.pick(&weighty)),
            }
        }
        case
    }));
}

#[test]
fn an_inherited_jobserver_counts_only_if_it_can_be_reached() {
    let sandbox = Sandbox::new(&[]);
    let flags = |jobserver| format!("MAKEFLAGS='-j4 --jobserver-auth={jobserver}' mkfn expand '$(MFLAGS)'");
    sandbox.prints(&format!("mkfifo p; {}", flags("fifo:p")), "-j4 --jobserver-auth=fifo:p\n");
    sandbox.prints(&format!("{} 7<>p 8<>p", flags("7,8")), "-j4 --jobserver-auth=7,8\n");
    sandbox.prints(&[flags("fifo:gone"), flags("7,8") + " 7<&-", flags("-2,-2")].join(";"), "-j1\n-j1\n-j1\n");
}
