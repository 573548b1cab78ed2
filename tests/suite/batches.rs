//! Expressions that `$(stdin)` runs through a batch at a time.

use crate::differential::Random;
use crate::sandbox::{Sandbox, linux_has, prints};

fn expression(random: &mut Random) -> String {
    let mut text = random.pick(&["$(stdin)", "$(stdin)", "$(stdin:.c=.o)", "$(stdin:a%=)", "$(stdin:=%)"]).to_owned();
    for _ in 0..random.below(4) {
        let call = random.pick(&[
            "notdir @",
            "dir @",
            "basename  @ ",
            "suffix @",
            "strip @",
            "addprefix -x ,@",
            "addsuffix $V, @",
            "filter %.c a,@",
            "filter-out %/,@",
            "patsubst %.c,,@",
            "patsubst a,x y,@",
            "patsubst a, ,@ ",
            "patsubst a a,x,@",
            "subst a,,@",
            "subst $() ,+,@",
            "subst ,x,@",
            "subst /, ,@",
            "foreach w,@,$(if $(suffix $w),<$w>)",
            "upper @",
            "quote @",
            "match *.c,@",
            "subpath 2,2,@",
            "sort @",
            "words @",
            "addprefix x,@ b",
            "addprefix $(words @),a",
        ]);
        text = format!("$({})", call.replace('@', &text));
    }
    format!("{}{text}{}", random.pick(&["", "", "<", "$V "]), random.pick(&["", "", ">", " $V"]))
}

#[test]
fn the_result_is_that_of_expanding_all_at_once() {
    let sandbox = Sandbox::new(&[]);
    for mut random in Random::cases(150) {
        let most = random.pick(&[0, 1, 3, 9, 12_000]);
        sandbox.write("list", random.text(most, &["a", "b.c", "/", "\n", "\n", "x y"]));
        let text = expression(&mut random);
        let options = random.pick(&["", "--out=lines", "--in=lines", "--whole --in=lines --out=json"]);
        // An effect anywhere in the expression rules batches out.
        let [batches, at_once] = ["", "$(eval )"].map(|effect| {
            let script = format!("mkfn --quiet {options} expand 'V=$(words a)' '{effect}{text}' <list");
            sandbox.run(&script).success().get_output().stdout.clone()
        });
        assert!(batches == at_once, "{options} {text}");
    }
}

#[test]
fn endless_input_gets_its_first_results() {
    prints(
        "yes a/b.c 2>/dev/null | mkfn expand '$(addsuffix .o,$(basename $(notdir $(stdin))))' | head -c 7",
        "b.o b.o",
    );
    prints("yes a.c 2>/dev/null | mkfn --lines expand 'cc $(foreach f,$(stdin:.c=),<$f>) -c' | head -n 2", "cc\n<a>\n");
}

#[test]
fn other_uses_of_standard_input_see_all_of_it() {
    prints("seq 9000 | mkfn expand 'N=$(words $(stdin))' '$(lastword $(addprefix $N-,$(stdin)))'", "9000-9000\n");
    prints("seq 3 | mkfn expand '$(foreach a,x y,$(addprefix $a,$(stdin)))'", "x1 x2 x3 y1 y2 y3\n");
}

/// The limit is on the data segment, which counts all that is allocated.
#[test]
fn a_long_list_needs_little_memory() {
    if !linux_has("ulimit -d") {
        return;
    }
    let expand = "mkfn expand '$(addsuffix .o,$(basename $(addprefix o/,$(stdin))))'";
    let capped = format!("seq -f 'a/long/way/down/to/%.0f.c' 500000 | (ulimit -d 8192; {expand} >objects)");
    prints(&format!("{capped} && mkfn words <objects"), "500000\n");
}
